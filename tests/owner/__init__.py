"""What an owner expects of a TV in Home Assistant, tested on random evenings.

`stories.py` draws the TVs and the events, `house.py` plays them and keeps a record, and
`expectations.py` judges that record. None of them knows how the integration works inside.
"""
