# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: answer
    value: "()"
    output:
      - "good"
      - "bye"
      - "hello"
    steps: 16
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, alloc-env_value, print]
      - [alloc-env_value, print]
      - [alloc-env_value, print]
      - [alloc-env_value, deref_value]
      - [arr_value]
      - [deref_value]
      - [deref_value]
      - [arr_value]
      - [deref_value]
  need:
    outcome: answer
    value: "()"
    output:
      - "hello"
      - "good"
      - "bye"
    steps: 20
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_need]
      - [print]
      - [deref]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_need]
      - [print]
      - [deref]
      - [print]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  lazy:
    outcome: answer
    value: "()"
    output:
      - "hello"
      - "good"
      - "bye"
    steps: 20
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, init]
      - [print]
      - [deref]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, init-env]
      - [print]
      - [deref]
      - [print]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  modest:
    outcome: answer
    value: "()"
    output:
      - "hello"
      - "good"
    steps: 18
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_modest]
      - [print]
      - [deref]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [print]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  full:
    outcome: answer
    value: "()"
    output:
      - "good"
    steps: 14
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_full]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_full]
      - [print]
      - [deref]
      - [deref]
