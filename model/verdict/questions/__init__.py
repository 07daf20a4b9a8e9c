"""The questions that can withhold a pass. Each module here is one, and is found without being listed."""

import importlib
import pkgutil

from model.verdict.question import Question

QUESTIONS: tuple[Question, ...] = tuple(
    importlib.import_module(f"{__name__}.{name}").QUESTION
    for name in sorted(module.name for module in pkgutil.iter_modules(__path__))
)
QUESTION_CODES = frozenset(question.code for question in QUESTIONS)
if not QUESTIONS:
    raise ImportError("this installation has lost the judge's questions, so it could pass a slope that fails")
