name: Report a problem
description: The TV does not work as it should, or your model is missing.
body:
  - type: textarea
    id: problem
    attributes:
      label: What happened?
      description: Say what you did, what the TV did, and what Home Assistant showed.
    validations:
      required: true
  - type: input
    id: model_number
    attributes:
      label: Model number
      description: Copy it from the label on the back of the TV.
      placeholder: 55UJ630V-ZA
    validations:
      required: true
  - type: dropdown
    id: connection
    attributes:
      label: Connection
      description: How is the TV connected to Home Assistant?
      options:
        - USB serial adapter
        - Serial port on the computer
        - Network bridge, such as ser2net
        - ESPHome serial proxy
        - The display's own network port
        - Other
    validations:
      required: true
  - type: textarea
    id: diagnostics
    attributes:
      label: Diagnostics file
      description: >-
        Soon after the problem, open the TV's device page in Home Assistant and choose
        **Download diagnostics**. Drag the file into this box. The file leaves out encryption keys
        and the TV's serial number. If you could not add the TV, paste the form's error instead.
    validations:
      required: true
