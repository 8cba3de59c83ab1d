# @package _global_
# How small can a directed outerpath be that has no upward 1-planar drawing? The same command resumes.
study:
  _target_: upk_experiments.studies.outerpath_search.OuterpathSearch
  mode: exhaustive  # or guided
  shard: 0          # exhaustive: which of the shards; guided: the seed. Sweep it: study.shard='range(8)'
  shards: 1
  vertices: 10      # exhaustive: every size up to this one
  minutes: 30       # guided: CPU time of each shard, earlier runs included
  max_vertices: 32  # guided: it ends at a counterexample with at most so many
  time_limit: 3600  # seconds for each of the two encodings to confirm a counterexample
