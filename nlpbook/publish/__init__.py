"""From stored notebooks to the website and its slide decks."""
