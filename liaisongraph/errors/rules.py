"""Refusals about rules, shapes, their tests, and SPARQL."""

from . import Problem

NO_PACK = Problem(
    "rules-missing", "{path}: no such folder or file of rules", "Check the path given to --rules."
)
EMPTY_PACK = Problem(
    "rules-empty", "{path}: holds no .ttl or .rq file", "`liaison rules new NAME` writes one to start from."
)
TURTLE = Problem("rules-turtle", "{place}: is not valid Turtle: {cause}")
QUOTED_TRIPLE = Problem(
    "rules-turtle", "{place}: holds a statement about a triple, as in << … >>", "Use Turtle 1.1."
)
MALFORMED = Problem("rule-malformed", "{place}: {name} {cause}", "{hint}")
NOTHING_TO_DISABLE = Problem(
    "rule-unknown", "{place}: {name} is deactivated, but no rule or shape has that name", "{hint}"
)
UNSETTLED = Problem(
    "rule-unsettled",
    "{place}: {name} still made new facts after {rounds} rounds",
    "It probably feeds on the nodes or numbers that it makes; `liaison rules check` shows the loop.",
)
SHAPE_FAILED = Problem("shape-failed", "{place}: {name} cannot be checked: {cause}")
NETWORK = Problem(
    "sparql-network", "{place}: {keyword} is refused, as it would reach the network", "Remove it."
)
SPARQL = Problem("sparql-syntax", "{place}: is not valid SPARQL: {cause}")
SPARQL_TOO_DEEP = Problem(
    "sparql-too-large", "{place}: has more than {limit} levels of brackets", "Split the query."
)
SPARQL_TOO_LONG = Problem(
    "sparql-too-large",
    "{place}: has more than {limit:,} words and signs",
    "Split the query. A long list belongs in VALUES, which may have any length.",
)
TEST_FILE = Problem("rule-test-malformed", "{place}: {cause}", "{hint}")
NO_TESTS = Problem(
    "rule-tests-missing", "{path}: holds no rule tests", "They are .yaml files in a folder named tests."
)
NOT_FOUND = Problem("nothing-to-explain", "{what}", "{hint}")
NO_REASONER = Problem("reasoner-missing", "The OWL reasoner needs {what}", "{hint}")
REASONER_FAILED = Problem("reasoner-failed", "The OWL reasoner stopped: {cause}")
EXISTS = Problem("file-exists", "{path}: exists already", "Choose another name.")
