name: encoding-lint
description: Finds BOMs, wrong encodings and mixed line endings, and annotates a pull request.
branding:
  icon: type
  color: blue
inputs:
  all:
    description: Set this to true to check every file, and not only what has changed.
    default: 'false'
  config:
    description: Use this config for every file. A JavaScript config runs only if it is named here.
    default: ''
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
        CONFIG: ${{ inputs.config }}
        MAX_WARNINGS: ${{ inputs.max-warnings }}
        BASE: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha || github.event.before }}
        DEFAULT_BRANCH: ${{ github.event.repository.default_branch }}
      run: |
        if [ "$(git rev-parse --is-shallow-repository)" = true ] && [ "$ALL" != true ]; then
          echo '::error::encoding-lint needs the history. Give actions/checkout "fetch-depth: 0".'
          exit 2
        fi
        is_commit() { git cat-file -e "$1^{commit}" 2>/dev/null; }
        # HEAD has something to check only against a commit that does not hold it yet.
        is_base() { is_commit "$1" && ! git merge-base --is-ancestor HEAD "$1"; }

        if [ -n "$GITHUB_BASE_REF" ] && is_base "origin/$GITHUB_BASE_REF"; then
          # The event of a pull request names an older commit than the one that it is merged with.
          base="origin/$GITHUB_BASE_REF"
        elif is_commit "$BASE" && [ "$BASE" != "$(git rev-parse HEAD)" ]; then
          base=$BASE
        elif [ "$GITHUB_REF" != "refs/heads/$DEFAULT_BRANCH" ] && is_base "origin/$DEFAULT_BRANCH"; then
          # A new branch has no commit before it, and a force push has dropped the one that it had.
          base="origin/$DEFAULT_BRANCH"
        elif [ "$GITHUB_REF" != "refs/heads/$DEFAULT_BRANCH" ] && [ "$GITHUB_EVENT_NAME" = push ] && is_commit HEAD^; then
          # A new branch or tag on a commit of the default branch answers for that commit.
          base=HEAD^
        else
          echo 'There is no earlier commit to compare with, so every file is checked.'
          base=$(git hash-object -t tree --stdin </dev/null)
        fi
        flags=(--range "$base..$(git rev-parse HEAD)")
        if [ "$ALL" = true ]; then flags=(--all); fi
        if [ -n "$CONFIG" ]; then flags+=(--config "$CONFIG"); fi
        if [ -n "$MAX_WARNINGS" ]; then flags+=(--max-warnings "$MAX_WARNINGS"); fi
        node "$GITHUB_ACTION_PATH/bin/encoding-lint.js" "${flags[@]}" --format github
