from itertools import product

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import approx_fprime

from nlpbook import InputError, classify
from nlpbook.classify.inputs import dot_products
from nlpbook.classify.linear_regression import squared_loss
from tests.referees import referee

KINDS = [
    classify.NaiveBayes,
    classify.LogisticRegression,
    classify.LinearSVM,
    classify.KernelSVM,
    classify.NearestNeighbours,
    classify.DecisionTree,
    classify.RandomForest,
]
every_kind = pytest.mark.parametrize("kind", KINDS)
two_and_three_classes = pytest.mark.parametrize("classes", [2, 3])


def counts(classes, seed=0, size=80):
    rng = np.random.default_rng(seed)
    rates, y = np.random.default_rng(9).gamma(1, 1, (classes, 9)), rng.integers(classes, size=size)
    return rng.poisson(rates[y]).astype(float), y


@every_kind
@two_and_three_classes
def test_dense_and_sparse_input_give_the_same_good_labels_and_are_not_changed(kind, classes):
    (X, y), (new, truth) = counts(classes), counts(classes, seed=1)
    kept, stored = X.copy(), sparse.csr_matrix(X)
    model = kind()
    assert model.fit(X, y) is model
    predicted = model.predict(new)
    assert predicted == kind().fit(stored, list(y)).predict(sparse.coo_array(new))
    assert predicted == kind().fit(X.tolist(), y).predict(stored.__class__(new))
    assert classify.accuracy(truth, predicted) > 1 / classes + 0.15
    assert (kept == X).all() and (stored.toarray() == kept).all()
    assert model.predict([]) == []


@every_kind
def test_one_class_and_rows_of_zeros(kind):
    assert kind().fit([[0, 0], [1, 0]], ["a", "a"]).predict([[0, 0], [5, 5]]) == ["a", "a"]
    assert kind().fit([[0], [0], [0]], "b a b".split()).predict([[0]]) == ["b"]


@every_kind
@pytest.mark.parametrize(
    ("X", "y", "cause"),
    [
        (["good film"], ["a"], "BagOfWords"),
        ([[1], [2]], ["a"], "2 rows in X but 1 labels"),
        ([[np.nan]], ["a"], "missing or infinite"),
        ([[1]], [None], "Label 1 is None"),
        ([[1], [2]], ["a", 1], "mix strings and numbers"),
        ([1, 2], ["a", "b"], "one row for each example"),
        ([], [], "nothing to learn"),
    ],
)
def test_bad_training_data_is_explained(kind, X, y, cause):
    with pytest.raises(InputError, match=cause):
        kind().fit(X, y)


@every_kind
def test_predicting_too_soon_or_with_other_features_is_explained(kind):
    with pytest.raises(InputError, match="call fit first"):
        kind().predict([[1]])
    with pytest.raises(InputError, match="trained on 9 features, but X has 1"):
        kind().fit(*counts(2)).predict([[1]])


@two_and_three_classes
def test_naive_bayes_agrees_with_scikit_learn(classes):
    X, y = counts(classes)
    theirs = referee("sklearn.naive_bayes").MultinomialNB(alpha=0.5).fit(X, y)
    assert classify.NaiveBayes(0.5).fit(X, y).probabilities(X) == pytest.approx(
        theirs.predict_proba(X)
    )


@two_and_three_classes
def test_logistic_regression_agrees_with_scikit_learn(classes):
    X, y = counts(classes)
    theirs = referee("sklearn.linear_model").LogisticRegression(C=0.5, tol=1e-9, max_iter=999)
    ours = classify.LogisticRegression(l2=2, tolerance=0).fit(X, y)
    assert ours.probabilities(X) == pytest.approx(theirs.fit(X, y).predict_proba(X), abs=1e-5)


@pytest.mark.parametrize("loss", [classify.logistic_loss, classify.softmax_loss, squared_loss])
def test_gradients_agree_with_finite_differences(loss):
    X, y = counts(2, size=10)
    target, shape = (np.eye(2)[y], (10, 2)) if loss is classify.softmax_loss else (y, (10,))
    theta = np.random.default_rng(0).normal(size=shape)
    slopes = approx_fprime(theta.ravel(), lambda t: loss(t.reshape(shape), X, target, 0.3)[0], 1e-7)
    assert loss(theta, X, target, 0.3)[1].ravel() == pytest.approx(slopes, abs=1e-3)


def test_linear_regression_solves_the_normal_equations():
    X, y = counts(3)
    A = np.column_stack([X, np.ones(len(X))])
    exact = np.linalg.solve(A.T @ A + np.diag([2.0] * 9 + [0]), A.T @ y)
    assert classify.LinearRegression(l2=2).fit(X, y).predict(X) == pytest.approx(
        A @ exact, abs=1e-3
    )
    with pytest.raises(InputError, match="not a label"):
        classify.LinearRegression().fit([[1]], ["good"])


@two_and_three_classes
def test_both_svms_agree_with_scikit_learn(classes):
    X, y = counts(classes)
    peer = referee("sklearn.svm").LinearSVC(loss="hinge", C=0.1, tol=1e-7, max_iter=10**6)
    theirs = peer.fit(X, y).decision_function(X)
    for model in (classify.LinearSVM(0.1, 999), classify.KernelSVM("linear", 0.1, epochs=999)):
        ours = model.fit(X, y).scores(X)
        assert (ours[:, 1] if classes == 2 else ours) == pytest.approx(theirs, abs=0.03)


def test_kernels_agree_with_scikit_learn_and_solve_exclusive_or():
    X, pairwise = counts(2)[0], referee("sklearn.metrics.pairwise")
    for ours, theirs in [("rbf", pairwise.rbf_kernel), ("polynomial", pairwise.polynomial_kernel)]:
        model = classify.KernelSVM(ours, C=100, gamma=0.5, degree=3, epochs=500)
        corners = list(product([0, 1], repeat=2))
        assert model.fit(corners, [0, 1, 1, 0]).predict(corners) == [0, 1, 1, 0]
        assert model.similarity(X, X[:5]) == pytest.approx(theirs(X, X[:5], gamma=0.5))


@pytest.mark.parametrize("metric", ["cosine", "euclidean"])
def test_neighbours_agree_with_scikit_learn(metric):
    (X, y), rng = counts(3), np.random.default_rng(0)
    X, new = X + rng.random(X.shape), 3 * rng.random(X.shape)
    theirs = referee("sklearn.neighbors").KNeighborsClassifier(7, metric=metric).fit(X, y)
    ours = classify.NearestNeighbours(7, metric).fit(X, y)
    assert ours.scores(new) == pytest.approx(theirs.predict_proba(new))


@pytest.mark.parametrize("seed", range(5))
def test_a_tree_agrees_with_scikit_learn(seed):
    X, y = counts(3, seed, size=400)
    X = (
        X.clip(max=9) - 2
    )  # so that some thresholds lie below the zeros that a sparse matrix leaves out
    peer = referee("sklearn.tree").DecisionTreeClassifier(
        criterion="entropy", max_depth=3, min_samples_leaf=30, random_state=0
    )
    ours = classify.DecisionTree(depth=3, min_leaf=30).fit(X, y)
    theirs = peer.fit(X, y).predict_proba(X)  # sorted, since two last questions may tie
    assert np.sort(ours.scores(X), axis=0) == pytest.approx(np.sort(theirs, axis=0))
    assert ours.outline("abcdefghi").startswith("abcdefghi"[peer.tree_.feature[0]] + " > ")


def test_a_forest_beats_one_of_its_trees():
    (X, y), (new, truth) = counts(3, size=200), counts(3, seed=1, size=2000)
    one, many = (classify.RandomForest(trees).fit(X, y).predict(new) for trees in (1, 40))
    assert classify.accuracy(truth, many) > classify.accuracy(truth, one) + 0.04


def test_cross_validation_holds_each_example_out_once():
    held = classify.cross_validate(
        classify.NearestNeighbours(1), np.eye(11), range(11), 3, lambda *pair: pair
    )
    assert sorted(label for gold, _ in held for label in gold) == list(range(11))
    assert not any(set(gold) & set(predicted) for gold, predicted in held)


def test_small_steps_of_descent_lower_the_loss_to_the_optimum():
    X, y = counts(2)
    run = classify.descend(X[:, :2], y, rate=0.005, steps=3000, l2=1)
    assert (np.diff(run.losses) < 1e-9).all()
    best = classify.LogisticRegression(tolerance=0).fit(X[:, :2], y)
    assert run.thetas[-1][:2] == pytest.approx(best.weights_[:, 1], abs=1e-4)
    with pytest.raises(InputError, match="lower the rate"):
        classify.descend(X[:, :2], y, rate=5, steps=3000, l2=9)


def test_the_plain_perceptron_agrees_with_scikit_learn():
    X, y = counts(2)
    peer = referee("sklearn.linear_model").Perceptron(
        fit_intercept=False, shuffle=False, max_iter=4, tol=None
    )
    ours = classify.Perceptron(4).fit([[str(j) for j in row.nonzero()[0]] for row in X], y)
    assert [ours.weights_[str(j)] for j in range(9)] == peer.fit(X > 0, y).coef_[0].tolist()


def test_features_on_very_different_scales_are_fitted_as_well_as_any():
    X, y = counts(2)
    scaled = X * 10.0 ** np.arange(-4, 5)
    plain, other = (classify.LinearRegression().fit(A, y).predict(A) for A in (X, scaled))
    assert other == pytest.approx(plain, abs=1e-3)
    noisy = np.where(np.arange(len(y)) % 5, y, 1 - y)
    plain, other = (
        classify.LogisticRegression(0).fit(A, noisy).probabilities(A) for A in (X, scaled)
    )
    assert other == pytest.approx(plain, abs=1e-3)


@pytest.mark.parametrize("densest", [0.02, 0.5, 1])
def test_dot_products_are_the_same_for_rare_and_for_common_features(densest):
    rng, shares = np.random.default_rng(0), np.linspace(0, densest, 40)
    A, B = (rng.normal(size=(n, 40)) * (rng.random((n, 40)) < shares) for n in (30, 200))
    assert dot_products(sparse.csr_array(A), sparse.csr_array(B)) == pytest.approx(A @ B.T)
