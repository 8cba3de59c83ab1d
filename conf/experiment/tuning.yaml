# @package _global_
# Optuna searches parameters on some graphs, and reports on the others: see docs/guide/methods.md.
defaults:
  - override /limits: short

study:
  _target_: upk_experiments.studies.tuning.Tuning
  space: {}  # +study.space.METHOD.KEY=[LEAST,MOST], or a longer list of choices
  trials: 30
  held_out: 0.5  # the share of the graphs that no trial sees
  score: null  # time (PAR-2), or for lcr bounds (upper over lower) or upper; by default time, and bounds for lcr
  jobs: 1  # graphs that are solved at a time
  runs:  # set these as in any sweep
    instances: ${instances}
    problem: ${problem}
    encoding: ${encoding}
    backend: ${backend}
    methods: ${methods}
    limits: ${limits}
    seed: ${seed}
