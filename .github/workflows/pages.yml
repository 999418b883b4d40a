# Publishes the full site. In the repository's settings, set Pages to deploy from GitHub Actions.
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 20
          cache: npm
      - run: npm ci --ignore-scripts
      # Results are stored under a hash of code and inputs, so an old cache is never wrong.
      - uses: actions/cache@v6
        with:
          path: .cache
          key: studies-${{ hashFiles('lib/**', 'data/**', 'examples/**', 'package-lock.json') }}
          restore-keys: studies-
      # The site is built on modelled inputs, unless an earlier step puts publishers' files in data/raw.
      - run: npm run build
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
