format: 1
title: threads that share a store

syntax:
  P:
    pool: e ‖ ...
  e:
    variable: x
    integer: n
    add: e + e
    let: {form: let x = e1 in e2, binds: x in e2}
    sequence: {form: e; e, precedence: right 10}
    read: {form: "!x"}
    write: {form: x := e, precedence: 20}
    spawn: spawn e
    print: print e
  σ: x = e, ...
  x: <variable>
  n: <integer>

subsets:
  V:
    finished: n ‖ ...

contexts:
  E: □ | E + e | n + E | let x = E in e | E; e | x := E | print E
  T: e ‖ ... ‖ E ‖ e ‖ ...

heap: unordered σ
evaluate: T
answers: V
rules: rules.py
