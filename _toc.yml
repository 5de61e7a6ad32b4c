format: jb-book
root: book/index
parts:
  - caption: Words
    chapters:
      - file: book/01-why-language-is-hard
      - file: book/02-from-text-to-tokens
      - file: book/03-finite-state-methods
      - file: book/04-text-classification
  - caption: Language models and hidden variables
    chapters:
      - file: book/05-n-gram-language-models
      - file: book/06-smoothing
      - file: book/07-expectation-maximisation
      - file: book/08-topic-models
  - caption: Sequences
    chapters:
      - file: book/09-hidden-markov-models
      - file: book/10-forward-backward
      - file: book/11-perceptrons-and-crfs
  - caption: Neural networks
    chapters:
      - file: book/12-feed-forward-networks
      - file: book/13-neural-language-models
      - file: book/14-recurrent-networks
      - file: book/15-word-vectors
      - file: book/16-transformers
  - caption: Syntax
    chapters:
      - file: book/17-grammars-and-cyk
      - file: book/18-probabilistic-grammars
      - file: book/19-better-grammars
      - file: book/20-shift-reduce-parsing
      - file: book/21-neural-and-graph-parsers
      - file: book/22-beyond-single-arcs
      - file: book/23-bayesian-models-of-words
  - caption: Translation
    chapters:
      - file: book/24-word-alignment
      - file: book/25-phrase-based-translation
      - file: book/26-neural-translation
  - caption: Meaning and applications
    chapters:
      - file: book/27-word-senses
      - file: book/28-discourse-and-reference
      - file: book/29-information-extraction
      - file: book/30-question-answering
      - file: book/31-summarisation
      - file: book/32-language-and-action
  - caption: Appendices
    chapters:
      - file: book/your-own-data
      - file: book/teaching
      - file: book/gallery
      - file: book/notation
      - file: book/mathematics
      - file: book/glossary
      - file: book/references
      - file: book/data-and-credits
      - file: book/library
