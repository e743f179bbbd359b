cases:
  - name: a notice is reported under its own code
    given: |
      :note a lg:Notice ; lg:code "missing-file" ; lg:severity "warning" ; lg:message "pin.step was not found." .
    findings: [missing-file]
    no-findings: [notices-are-reported]
  - name: a notice with no code is still reported
    given: ':note a lg:Notice ; lg:message "Something was skipped." .'
    findings: [notices-are-reported]
