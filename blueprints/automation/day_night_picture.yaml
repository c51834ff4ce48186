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
    end_energy_saving:
      name: Turn energy saving off if it locks a setting
      description: At Maximum or Auto, many TVs refuse to change the backlight.
      default: true
      selector:
        boolean:

mode: restart
variables:
  tv: !input tv
  settings: !input settings
  end_energy_saving: !input end_energy_saving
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
  - variables:
      level: "{{ night if is_state('sun.sun', 'below_horizon') else day }}"
  - action: number.set_value
    continue_on_error: true
    target:
      entity_id: !input settings
    data:
      value: "{{ level }}"
  - condition: "{{ end_energy_saving }}"
  # A TV that has just started has yet to be read. Only energy saving has the option "maximum".
  - wait_template: >-
      {{ device_entities(device_id(tv)) | select('match', 'select[.]') | select('is_state', 'unknown')
         | map('state_attr', 'options') | select('contains', 'maximum') | list | count == 0 }}
    timeout: 120
  - variables:
      missed: "{{ expand(settings) | rejectattr('state', 'eq', level | int | string)
                  | map(attribute='entity_id') | list }}"
      # Of a TV's selects, only energy saving has these options.
      locking: "{{ device_entities(device_id(tv)) | select('match', 'select[.]')
                   | select('is_state', ['maximum', 'auto']) | list }}"
  - condition: "{{ missed | count > 0 and locking | count > 0 }}"
  - action: select.select_option
    target:
      entity_id: "{{ locking }}"
    data:
      option: "off"
  - action: number.set_value
    target:
      entity_id: "{{ missed }}"
    data:
      value: "{{ level }}"
