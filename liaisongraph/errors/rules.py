"""Error messages for faulty rule packs, SHACL shapes, rule tests and SPARQL queries."""

from . import ErrorTemplate

NO_PACK = ErrorTemplate(
    "rules-missing", "{path}: no such folder or file of rules", "Check the path given to --rules."
)
EMPTY_PACK = ErrorTemplate(
    "rules-empty", "{path}: holds no .ttl or .rq file", "`liaison rules new NAME` writes one to start from."
)
TURTLE = ErrorTemplate("rules-turtle", "{place}: is not valid Turtle: {cause}")
QUOTED_TRIPLE = ErrorTemplate(
    "rules-turtle", "{place}: holds a statement about a triple, as in << … >>", "Use Turtle 1.1."
)
MALFORMED = ErrorTemplate("rule-malformed", "{place}: {name} {cause}", "{hint}")
NOTHING_TO_DISABLE = ErrorTemplate(
    "rule-unknown", "{place}: {name} is deactivated, but no rule or shape has that name", "{hint}"
)
UNSETTLED = ErrorTemplate(
    "rule-unsettled",
    "{place}: {name} still made new facts after {rounds} rounds",
    "It probably feeds on the nodes or numbers that it makes; `liaison rules check` shows the loop.",
)
SHAPE_FAILED = ErrorTemplate("shape-failed", "{place}: {name} cannot be checked: {cause}")
NETWORK = ErrorTemplate(
    "sparql-network", "{place}: {keyword} is refused, as it would reach the network", "Remove it."
)
SPARQL = ErrorTemplate("sparql-syntax", "{place}: is not valid SPARQL: {cause}")
SPARQL_TOO_DEEP = ErrorTemplate(
    "sparql-too-large", "{place}: has more than {limit} levels of brackets", "Split the query."
)
SPARQL_TOO_LONG = ErrorTemplate(
    "sparql-too-large",
    "{place}: has more than {limit:,} tokens",
    "Split the query. A long list belongs in VALUES, which may have any length.",
)
TEST_FILE = ErrorTemplate("rule-test-malformed", "{place}: {cause}", "{hint}")
NO_TESTS = ErrorTemplate(
    "rule-tests-missing", "{path}: holds no rule tests", "They are .yaml files in a folder named tests."
)
NOT_FOUND = ErrorTemplate("nothing-to-explain", "{what}", "{hint}")
NO_REASONER = ErrorTemplate("reasoner-missing", "The OWL reasoner needs {what}", "{hint}")
REASONER_FAILED = ErrorTemplate("reasoner-failed", "The OWL reasoner stopped: {cause}")
EXISTS = ErrorTemplate("file-exists", "{path}: exists already", "Choose another name.")
