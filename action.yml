name: encoding-lint
description: Finds BOMs, wrong encodings and mixed line endings, and annotates a pull request.
branding:
  icon: type
  color: blue
inputs:
  all:
    description: Set this to true to check every file, and not only what has changed.
    default: 'false'
  max-warnings:
    description: Fail if there are more warnings than this.
    default: ''
runs:
  using: composite
  steps:
    - name: Build encoding-lint
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --omit=dev --ignore-scripts --no-audit --no-fund && node scripts/build.mjs
    - name: Check the files
      shell: bash
      env:
        ALL: ${{ inputs.all }}
        MAX_WARNINGS: ${{ inputs.max-warnings }}
        BASE: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha || github.event.before }}
        DEFAULT_BRANCH: ${{ github.event.repository.default_branch }}
      run: |
        # A new branch has no commit before it, and a force push has dropped the one that it had.
        if ! git cat-file -e "$BASE^{commit}" 2>/dev/null; then BASE="origin/$DEFAULT_BRANCH"; fi
        if [ "$(git rev-parse --is-shallow-repository)" = true ] && [ "$ALL" != true ]; then
          echo '::error::encoding-lint needs the history. Give actions/checkout "fetch-depth: 0".'
          exit 2
        fi
        flags=(--range "$BASE..HEAD")
        if [ "$ALL" = true ]; then flags=(--all); fi
        if [ -n "$MAX_WARNINGS" ]; then flags+=(--max-warnings "$MAX_WARNINGS"); fi
        node "$GITHUB_ACTION_PATH/bin/encoding-lint.js" "${flags[@]}" --format github
