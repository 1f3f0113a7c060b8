"""The scikit-learn side of bench/peers.ts: reads a request as JSON, and prints each model's score on each fold."""

import json
import sys
import warnings

import numpy as np
import pandas as pd
from sklearn import ensemble, linear_model
from sklearn.compose import make_column_transformer
from sklearn.impute import SimpleImputer
from sklearn.metrics import log_loss
from sklearn.model_selection import KFold, cross_val_predict
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OneHotEncoder, StandardScaler


def features_of(table: pd.DataFrame, columns: list, target: str) -> pd.DataFrame:
    """Numbers as they are, a date as its time and its place in the year and the day, and the rest as text."""
    features = {}
    for column in columns:
        name = column["name"]
        if name == target:
            continue
        if column["type"] == "date":
            dates = pd.to_datetime(table[name], utc=True)
            features[name] = (dates - dates.min()).dt.total_seconds()
            features[f"{name} day"] = dates.dt.dayofyear.astype(float)
            features[f"{name} hour"] = dates.dt.hour.astype(float)
        else:
            features[name] = table[name].astype(float if column["type"] == "number" else str)
    return pd.DataFrame(features)


def encode(training: pd.DataFrame, test: pd.DataFrame) -> tuple:
    numeric = (training.dtypes == float).to_numpy()
    encoder = make_column_transformer(
        (make_pipeline(SimpleImputer(add_indicator=True), StandardScaler()), numeric),
        (OneHotEncoder(handle_unknown="infrequent_if_exist", min_frequency=5), ~numeric),
        sparse_threshold=0,
    )
    return encoder.fit_transform(training), encoder.transform(test)


def log_losses(x: np.ndarray, y: np.ndarray, x_test: np.ndarray, y_test: np.ndarray, _level: float) -> dict:
    models = {
        "logistic regression": linear_model.LogisticRegression(max_iter=500),
        "tuned logistic regression": linear_model.LogisticRegressionCV(
            Cs=np.logspace(-2, 2, 7), cv=3, scoring="neg_log_loss"
        ),
        "random forest": ensemble.RandomForestClassifier(200, random_state=0),
        "extra trees": ensemble.ExtraTreesClassifier(200, random_state=0),
        "gradient boosting": ensemble.GradientBoostingClassifier(max_features="sqrt", random_state=0),
        "histogram boosting": ensemble.HistGradientBoostingClassifier(random_state=0),
    }
    return {
        name: log_loss(y_test, model.fit(x, y).predict_proba(x_test), labels=model.classes_)
        for name, model in models.items()
    }


def interval_scores(x: np.ndarray, y: np.ndarray, x_test: np.ndarray, y_test: np.ndarray, level: float) -> dict:
    """A model of the mean gets its interval from the quantiles of its held-out residuals."""
    tails = [(1 - level) / 2, (1 + level) / 2]
    intervals = {}
    for name, model in {
        "ridge": linear_model.RidgeCV(np.logspace(-3, 3, 13)),
        "histogram boosting": ensemble.HistGradientBoostingRegressor(random_state=0),
    }.items():
        residuals = y - cross_val_predict(model, x, y, cv=KFold(5, shuffle=True, random_state=0))
        intervals[name] = model.fit(x, y).predict(x_test) + np.quantile(residuals, tails)[:, None]
    forest = ensemble.RandomForestRegressor(100, max_features=0.5, oob_score=True, random_state=0).fit(x, y)
    intervals["random forest"] = forest.predict(x_test) + np.quantile(y - forest.oob_prediction_, tails)[:, None]
    intervals["quantile boosting"] = [
        ensemble.GradientBoostingRegressor(loss="quantile", alpha=tail, random_state=0).fit(x, y).predict(x_test)
        for tail in tails
    ]
    return {
        name: np.mean(upper - lower + (np.maximum(0, lower - y_test) + np.maximum(0, y_test - upper)) / tails[0])
        for name, (lower, upper) in intervals.items()
    }


def main() -> None:
    warnings.simplefilter("ignore")
    request = json.load(sys.stdin)
    table = pd.read_csv(request["path"])
    features = features_of(table, request["columns"], request["target"])
    observed = table[request["target"]].to_numpy()
    score = interval_scores if request["task"] == "regression" else log_losses
    scores = {}
    for test in request["tests"]:
        x, x_test = encode(features.drop(index=test), features.loc[test])
        for name, value in score(x, np.delete(observed, test), x_test, observed[test], request["level"]).items():
            scores.setdefault(name, []).append(float(value))
    json.dump(scores, sys.stdout)


main()
