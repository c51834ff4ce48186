blueprint:
  name: LG TV sentences for Assist
  description: >-
    Adds what Assist's own sentences lack: inputs, channels, pause and play, and volume steps
    for a soundbar. It answers with what it did. For a second TV, or another language, use the
    blueprint again with other sentences.
  domain: automation
  input:
    tv:
      name: TV
      selector:
        entity:
          filter: { integration: lg_rs232, domain: media_player }
    sentences:
      name: Sentences
      collapsed: true
      input:
        source_sentences:
          name: Input
          description: "{source} stands for the input's name."
          default:
            - "(switch|change|set) [the] TV [(source|input)] to {source}"
          selector: &sentences
            text: { multiple: true }
        channel_sentences:
          name: Channel
          description: "{channel} stands for the channel's number or name."
          default:
            - "[(switch to|change to|go to|watch)] channel {channel} on [the] TV"
            - "(switch|change|set) [the] TV channel to {channel}"
          selector: *sentences
        pause_sentences:
          name: Pause
          default:
            - "pause [the] TV"
          selector: *sentences
        play_sentences:
          name: Play
          default:
            - "(play|resume|unpause) [the] TV"
          selector: *sentences
        louder_sentences:
          name: Volume up
          default:
            - "[turn] [the] TV volume up"
            - "turn up [the] TV [volume]"
            - "volume up on [the] TV"
          selector: *sentences
        quieter_sentences:
          name: Volume down
          default:
            - "[turn] [the] TV volume down"
            - "turn down [the] TV [volume]"
            - "volume down on [the] TV"
          selector: *sentences

mode: queued
triggers:
  - { trigger: conversation, id: source, command: !input source_sentences }
  - { trigger: conversation, id: channel, command: !input channel_sentences }
  - { trigger: conversation, id: pause, command: !input pause_sentences }
  - { trigger: conversation, id: play, command: !input play_sentences }
  - { trigger: conversation, id: louder, command: !input louder_sentences }
  - { trigger: conversation, id: quieter, command: !input quieter_sentences }
variables:
  tv: !input tv
actions:
  # Assist says "Done" unless it is given an answer, so the one for a failure comes first.
  - set_conversation_response: >-
      {{ 'The TV is off.' if is_state(tv, 'off') else 'Sorry, the TV could not do that.' }}
  # An action skips a TV that is unavailable, with no error.
  - if: "{{ not is_state(tv, 'unavailable') }}"
    continue_on_error: true
    then:
      - choose:
          - conditions: >-
              {{ trigger.id == 'channel'
                 or trigger.slots.get('source', '').lower().startswith('channel ') }}
            sequence:
              - action: media_player.play_media
                target: { entity_id: !input tv }
                data:
                  media_content_type: channel
                  # With a point, 7.10 would become the number 7.1.
                  media_content_id: >-
                    {{ (trigger.slots.get('channel') or trigger.slots.source[8:])
                       | regex_replace('^(\\d+)\\.(\\d+)$', '\\1-\\2') }}
              - set_conversation_response: >-
                  Tuned to channel {{ trigger.slots.get('channel') or trigger.slots.source[8:] }}.
          - conditions: "{{ trigger.id == 'source' }}"
            sequence:
              - action: media_player.select_source
                target: { entity_id: !input tv }
                data: { source: "{{ trigger.slots.source }}" }
              - set_conversation_response: "Switched to {{ state_attr(tv, 'source') }}."
        default:
          - variables:
              steps:
                pause: [media_pause, Pressed pause.]
                play: [media_play, Pressed play.]
                louder: [volume_up, Turned the volume up.]
                quieter: [volume_down, Turned the volume down.]
          - action: "media_player.{{ steps[trigger.id][0] }}"
            target: { entity_id: !input tv }
          - set_conversation_response: "{{ steps[trigger.id][1] }}"
