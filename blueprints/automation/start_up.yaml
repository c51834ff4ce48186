blueprint:
  name: LG TV input and volume at start-up
  description: >-
    Selects an input and sets the volume whenever the TV turns on, also when its own remote
    turns it on.
  domain: automation
  input:
    tv:
      name: TV
      selector:
        entity:
          filter: { integration: lg_rs232, domain: media_player }
    source:
      name: Input
      description: A name from the TV's list of sources, such as HDMI 2. Leave it empty to keep the input.
      default: ""
      selector:
        text:
    volume:
      name: Volume
      description: Leave it at 0 to keep the volume. It is also kept if a soundbar plays the sound.
      default: 0
      selector:
        number: { min: 0, max: 100 }

mode: restart
variables:
  tv: !input tv
  source: !input source
  volume: !input volume
triggers:
  # Only from off, so that a restart of Home Assistant does not change a running TV.
  - trigger: state
    entity_id: !input tv
    from: "off"
    to: "on"
actions:
  # No delay is needed, as commands wait until the TV is ready. 4 is the feature "set the volume".
  - if: "{{ volume > 0 and state_attr(tv, 'supported_features') | bitwise_and(4) > 0 }}"
    then:
      - action: media_player.volume_set
        continue_on_error: true
        target:
          entity_id: !input tv
        data:
          volume_level: "{{ volume / 100 }}"
  - if: "{{ source | string | trim != '' }}"
    then:
      - action: media_player.select_source
        target:
          entity_id: !input tv
        data:
          source: !input source
