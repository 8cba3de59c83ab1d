# @package _global_
# Which small DAGs are the minimal noes, or the densest yes? See docs/guide/finding.md.
study:
  _target_: upk_experiments.studies.finding.Finding
  what: noes  # or densest
  k: 0
  vertices: 6
  within: []  # classes, such as [planar,'degree:3']
  outer: false
  simple: false
  jobs: 1
  time_limit: null  # seconds for the whole search
