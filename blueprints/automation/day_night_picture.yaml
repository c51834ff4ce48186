blueprint:
  name: LG TV day and night picture
  description: >-
    Sets one picture level by day and another by night, at sunrise, at sunset, and when the
    TV turns on. A TV in standby is left alone.
  domain: automation
  input:
    tv:
      name: TV
      selector:
        entity:
          filter: { integration: lg_rs232, domain: media_player }
    settings:
      name: Settings
      description: Backlight suits an LCD, and contrast a plasma.
      selector:
        entity:
          multiple: true
          filter: { integration: lg_rs232, domain: number }
    day:
      name: Day level
      default: 90
      selector:
        number: { min: 0, max: 100 }
    night:
      name: Night level
      default: 40
      selector:
        number: { min: 0, max: 100 }

mode: restart
variables:
  day: !input day
  night: !input night
triggers:
  - trigger: state
    entity_id: sun.sun
    to: [above_horizon, below_horizon]
  - trigger: state
    entity_id: !input tv
    to: "on"
conditions:
  - condition: state
    entity_id: !input tv
    state: "on"
actions:
  - action: number.set_value
    target:
      entity_id: !input settings
    data:
      value: "{{ night if is_state('sun.sun', 'below_horizon') else day }}"
