# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: unsound-init
    output: []
    steps: 13
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, alloc-env_value, alloc-env_value, alloc-env_value, deref_value]
      - [call]
      - [alloc-env_value, deref_value]
      - [equal]
      - [if-false]
      - [deref_value]
  need:
    outcome: answer
    value: "<module>"
    output: []
    steps: 9
    rules:
      - [alloc, deref]
      - [alloc-env, arr_need]
      - [prj]
      - [β_need]
      - [alloc, alloc-env, deref]
  lazy:
    outcome: answer
    value: "<module>"
    output: []
    steps: 9
    rules:
      - [alloc, deref]
      - [alloc-env, init]
      - [prj]
      - [β_need]
      - [alloc, alloc-env, deref]
  modest:
    outcome: answer
    value: "<module>"
    output: []
    steps: 9
    rules:
      - [alloc, deref]
      - [alloc-env, arr_modest]
      - [prj]
      - [β_need]
      - [alloc, alloc-env, deref]
  full:
    outcome: answer
    value: "<module>"
    output: []
    steps: 8
    rules:
      - [alloc, deref]
      - [alloc-env, arr_full]
      - [β_need]
      - [alloc, alloc-env, deref]
