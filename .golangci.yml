version: "2"
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - intrange
    - makezero
    - modernize
    - nilerr
    - nolintlint
    - predeclared
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    # The wings' rules. A test may import any package.
    depguard:
      rules:
        core:
          files: ["**/engine/internal/core/**", "!$test"]
          list-mode: lax
          allow:
            - residua/engine/internal/core/
          deny:
            - { pkg: residua/, desc: core stands on nothing }
        notation:
          files: ["**/engine/internal/notation/**", "!$test"]
          list-mode: lax
          allow:
            - residua/engine/internal/core/
            - residua/engine/internal/notation/
          deny:
            - { pkg: residua/, desc: notation stands on core alone }
        super:
          files: ["**/engine/internal/super/**", "!$test"]
          list-mode: lax
          allow:
            - residua/engine/internal/core/
            - residua/engine/internal/super/
          deny:
            - { pkg: residua/, desc: super stands on core alone }
        evidence:
          files: ["**/engine/internal/evidence/**", "!**/engine/internal/evidence/proof/**", "!$test"]
          list-mode: lax
          allow:
            - residua/engine/internal/core/
            - residua/engine/internal/evidence/
          deny:
            - { pkg: residua/, desc: evidence judges programs without knowing how they were made }
        proof:
          files: ["**/engine/internal/evidence/proof/**", "!$test"]
          list-mode: lax
          allow:
            - residua/engine/internal/core/
            - residua/engine/internal/evidence/
            - residua/engine/internal/super/
          deny:
            - { pkg: residua/, desc: the prover knows no notation }
        explain:
          files: ["**/engine/internal/explain/**", "!$test"]
          list-mode: lax
          allow:
            - residua/engine/internal/core/
            - residua/engine/internal/notation/
            - residua/engine/internal/super/
            - residua/engine/internal/explain
          deny:
            - { pkg: residua/, desc: job alone joins evidence to the rest }
        engine:
          files: ["**/engine/*.go", "!$test"]
          list-mode: lax
          allow:
            - residua/engine/internal/job
          deny:
            - { pkg: residua/, desc: the public package only calls job }
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
