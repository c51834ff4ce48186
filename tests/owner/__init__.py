"""What an owner expects of a TV in Home Assistant, tested on random evenings.

`drawing.py` draws the TVs and the events. `house.py` and `owner.py` play them, and each `room.py`
keeps a record. `expectations.py` judges that record, and `promised_times.py` measures what the
reference promises. None of them knows how the integration works inside.
"""
