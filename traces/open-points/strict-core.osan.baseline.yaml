# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: answer
    value: "1"
    output:
      - "forced"
    steps: 8
    rules:
      - [alloc_value, alloc-env_value, print]
      - [call]
      - [alloc-env_value, deref_value]
      - [arr_value]
      - [deref_value]
  need:
    outcome: answer
    value: "1"
    output:
      - "forced"
    steps: 9
    rules:
      - [alloc, deref]
      - [alloc-env, arr_need]
      - [print]
      - [call]
      - [alloc-env, deref]
      - [prj]
  lazy:
    outcome: answer
    value: "1"
    output:
      - "forced"
    steps: 9
    rules:
      - [alloc, deref]
      - [alloc-env, init]
      - [print]
      - [call]
      - [alloc-env, deref]
      - [prj]
  modest:
    outcome: answer
    value: "1"
    output:
      - "forced"
    steps: 9
    rules:
      - [alloc, deref]
      - [alloc-env, arr_modest]
      - [print]
      - [call]
      - [alloc-env, deref]
      - [prj]
  full:
    outcome: answer
    value: "1"
    output:
      - "forced"
    steps: 8
    rules:
      - [alloc, deref]
      - [alloc-env, arr_full]
      - [print]
      - [call]
      - [alloc-env, deref]
