"""Reads the findings of a result, whether that is an object or its JSON."""

from model.core.strict_json import to_json


def _findings(result):
    return result["findings"] if isinstance(result, dict) else to_json(result.findings)


def said(result):
    """The text of every finding, notes included."""
    return " ".join(finding["text"] for finding in _findings(result))


def levels(result):
    """The level of each finding, by its code."""
    return {finding["code"]: finding["level"] for finding in _findings(result)}
