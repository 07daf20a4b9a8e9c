"""Does the survey show blocks that no case covers? It is asked of a whole job, in `model.verdict.survey`."""

from model.verdict.question import Question

QUESTION = Question(
    code="survey",
    asks="Could the survey's other blocks fail?",
    title="Survey",
    asked_of="A job whose whole face is analysed",
    tries="The blocks of the face that no case has the joints of, with no support",
    must_meet="The face's target, all together",
    trial=lambda case, requirement: None,
    remedy="Make a case of each, or rule it out with a reason.",
)
