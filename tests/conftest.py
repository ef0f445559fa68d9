def pytest_collection_modifyitems(items):
    """The slow tests in a browser go first, so that quick ones keep every worker busy to the end."""
    items.sort(key=lambda item: "browser" not in item.fixturenames)
