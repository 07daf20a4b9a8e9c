# Proposes each new release of the workflow's actions, before the old one stops running.
version: 2
updates:
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: monthly
