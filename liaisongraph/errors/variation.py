"""Refusals of `liaison constraints` and `liaison variation`. `place` is the intent file and its line."""

from . import ErrorTemplate

NO_CONTACT = ErrorTemplate(
    "constraints-no-contact", "{place}: {parts} have no such contact", "Their contacts are: {known}."
)
SEVERAL_CONTACTS = ErrorTemplate(
    "constraints-several-contacts",
    "{place}: several contacts of {parts} could be meant",
    "Add “contact” with one of the numbers {known}.",
)
NOT_HELD = ErrorTemplate(
    "constraints-not-held",
    "{place}: between {parts}, no such contact holds {direction}",
    "`liaison constraints DIR PART` lists each contact’s directions.",
)
STANDARD_PART = ErrorTemplate(
    "variation-standard-part",
    "{place}: {part} is a standard part, which joins others and has no position of its own",
    "Name the part that holds it, or give it “category: custom” under “parts”.",
)
BAD_MEASUREMENT = ErrorTemplate("measurement-impossible", "{place}: “{name}”: {cause}", "{hint}")
UNDETERMINED = ErrorTemplate(
    "measurement-undetermined", "{place}: “{name}” is not determined by the contacts: {cause}", "{hint}"
)
NO_MEASUREMENTS = ErrorTemplate(
    "variation-no-measurements",
    "{path}: the project’s intent has no measurements",
    "Give --intent a file with, say, “measurements: {{end gap: {{gap: [{{part: A, face: +z}}, "
    "{{part: B, face: -z}}]}}}}”. --faces PART lists a part’s faces.",
)
CIRCULAR_DATUMS = ErrorTemplate(
    "tolerance-circular",
    "{place}: face {face} of {part} is toleranced from itself, directly or through its datums",
    "Take one “from” out.",
)
INCOMPLETE = ErrorTemplate("variation-incomplete", "{place}: {subject} must have {what}")
