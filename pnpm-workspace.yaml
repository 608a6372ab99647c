packages:
  - codegen
  - packages/*
  - fixtures/demo-app
  - fixtures/next-shop
  - fixtures/shop
  - testing

# The root names the runtime by `file:` for npm's git installs. In the workspace it must be a link, not a copy.
overrides:
  "@expt/runtime": "workspace:*"

# esbuild's binary arrives as a package of its own.
ignoredBuiltDependencies:
  - esbuild

# A sample backtracking check needs neither recheck's Java archive nor its native binaries.
ignoredOptionalDependencies:
  - recheck-*
  # Next.js needs it only for images, and the example shop has none.
  - sharp

# The tests bundle react-dom 18 with its own React, under an alias.
peerDependencyRules:
  allowedVersions:
    "react-dom>react": "19"
