given: |
  :gap a lg:MeasurementResult ; lg:requiredYield 99.73 ; lg:lowerLimit 0.1 ; lg:inWords 'at least 0.1 mm' .
cases:
  - name: a measurement whose worst case just reaches its limit
    given: ":gap lg:expectedYield 100.0 ; lg:worstLow 0.1 ; lg:worstHigh 0.9 ."
    no-findings: [out-of-limits, worst-case-out-of-limits, measurement-undetermined]
  - name: too many rejects
    given: ":gap lg:expectedYield 97.0 ; lg:worstLow -0.2 ; lg:worstHigh 0.9 ."
    findings: [out-of-limits]
    no-findings: [worst-case-out-of-limits]
  - name: only the worst case misses
    given: ":gap lg:expectedYield 99.9 ; lg:worstLow 0.05 ; lg:worstHigh 0.9 ."
    findings: [worst-case-out-of-limits]
    no-findings: [out-of-limits]
  - name: a free motion changes it
    given: ":gap lg:undeterminedBecause 'it changes with a free translation' ."
    findings: [measurement-undetermined]
    no-findings: [out-of-limits]
