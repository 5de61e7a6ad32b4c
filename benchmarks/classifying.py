"""Review sentiment, beside scikit-learn and NLTK."""

from collections.abc import Iterator
from typing import Any

import nltk
import numpy as np
from sklearn import ensemble, linear_model, naive_bayes, neighbors, svm, tree
from sklearn.feature_extraction.text import TfidfVectorizer

from benchmarks.measure import Peer, Row, at_least, linear, measure, measure_growth, race, require
from nlpbook import classify
from nlpbook.data import load_reviews
from nlpbook.text import lowercase_words

FEW = 3_000  # reviews, for the methods that are slow or quadratic


def _contest(name: str, models: tuple[Any, Any], data: tuple[Any, ...], least: float = 0) -> Row:
    (model, rival), (X, y, new, gold) = models, data
    ours = measure_growth(lambda k: model.fit(X[::k], y[::k]).predict(new[::k]))
    theirs = measure(lambda: rival.fit(X, y).predict(new))
    own, other = (float(np.mean(gold == run.result)) for run in (ours, theirs))
    require(own > other - 0.02, f"scikit-learn's accuracy for {name}")
    peer, targets = Peer("scikit-learn", theirs, f"{other:.1%}"), [at_least(own, least)]
    return race(
        f"{name}, {len(y):,} reviews", ours, peer, 1 / 2, f"{own:.1%}", *targets * bool(least)
    )


def _bayes_from_words(words: list[list[str]], y: Any, new: list[list[str]], gold: Any) -> Row:
    def with_ours(k: int) -> list[str]:
        bag = classify.BagOfWords("binary")
        model = classify.NaiveBayes().fit(bag.fit_transform(words[::k]), y[::k])
        return model.predict(bag.transform(new[::k]))

    def with_nltk() -> list[str]:
        examples = [(dict.fromkeys(review, True), label) for review, label in zip(words, y)]
        model = nltk.NaiveBayesClassifier.train(examples)
        return model.classify_many([dict.fromkeys(review, True) for review in new])

    ours, theirs = measure_growth(with_ours), measure(with_nltk)
    own, other = (f"{np.mean(gold == run.result):.1%}" for run in (ours, theirs))
    return race("Naive Bayes from lists of words", ours, Peer("NLTK", theirs, other), 1, own)


def rows() -> Iterator[Row]:
    train, test = load_reviews("train"), load_reviews("test")
    texts, y, gold = list(train.text), np.array(list(train.label)), np.array(list(test.label))
    words, new = (list(map(lowercase_words, part)) for part in (texts, test.text))

    bag = classify.BagOfWords("tfidf", 1, 3)
    ours = measure_growth(lambda k: bag.fit_transform(list(map(lowercase_words, texts[::k]))))
    vectoriser = TfidfVectorizer(sublinear_tf=True, analyzer=lowercase_words, min_df=3)
    theirs = measure(lambda: vectoriser.fit_transform(texts))
    require(abs(ours.result - theirs.result).max() < 1e-9, "scikit-learn's tf-idf")
    peer = Peer("scikit-learn", theirs)
    yield race("Tf-idf of 20,000 reviews, from text", ours, peer, 1 / 2, "same", linear(ours))
    yield _bayes_from_words(words, y, new, gold)

    def vectors(weighting: str, size: int | None = None) -> tuple[Any, ...]:
        bag = classify.BagOfWords(weighting, min_documents=3)
        X, unseen = bag.fit_transform(words[:size]), bag.transform(new)
        for matrix in (X, unseen):  # scikit-learn's SVMs and trees take no wider numbers
            matrix.indices, matrix.indptr = map(np.int32, (matrix.indices, matrix.indptr))
        return X, y[:size], unseen, gold

    bayes = classify.NaiveBayes(), naive_bayes.MultinomialNB()
    yield _contest("Naive Bayes", bayes, vectors("count"), 0.83)
    weighted, few, present = vectors("tfidf"), vectors("tfidf", FEW), vectors("binary", FEW)
    logistic = classify.LogisticRegression(l2=0.3), linear_model.LogisticRegression(C=1 / 0.3)
    yield _contest("Logistic regression", logistic, weighted, 0.885)
    margins = classify.LinearSVM(C=0.3), svm.LinearSVC(C=0.3, loss="hinge", max_iter=10_000)
    yield _contest("Linear SVM", margins, weighted)
    kernels = classify.KernelSVM("rbf", C=2, gamma=1, epochs=10), svm.SVC(C=2, gamma=1)
    yield _contest("RBF SVM", kernels, few)
    nearest = classify.NearestNeighbours(101), neighbors.KNeighborsClassifier(101, metric="cosine")
    yield _contest("Nearest neighbours", nearest, few)
    shape = {"criterion": "entropy", "random_state": 0}
    rival = tree.DecisionTreeClassifier(max_depth=20, min_samples_leaf=10, **shape)
    yield _contest("Decision tree", (classify.DecisionTree(20, 10), rival), present)
    rival = ensemble.RandomForestClassifier(50, max_depth=40, min_samples_leaf=2, **shape)
    yield _contest("Random forest", (classify.RandomForest(50, min_leaf=2), rival), present)
