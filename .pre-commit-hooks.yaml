- id: classwise
  name: classwise
  description: Find mistakes in Python classes.
  entry: classwise check --force-exclude
  language: node
  types_or: [python, jupyter]
  # One process reads the project once, and parses in parallel itself.
  require_serial: true
  minimum_pre_commit_version: '2.9.2'
