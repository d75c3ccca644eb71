version: v2
modules:
  - path: protos
lint:
  use:
    - STANDARD
    - COMMENTS
  # Google's HTTP annotations, copied unchanged so that the contract builds offline in any language.
  ignore:
    - protos/google
breaking:
  use:
    - FILE
