# A remote made of built-in cards. Paste it into a manual card, and replace lg_tv with your TV's name.
# In a Home Assistant of another language, the IDs of the remote and the switch differ too.
# Play, Pause and Home need a TV from 2010 or later. Delete the buttons that your model lacks.
type: vertical-stack
cards:
  - type: entities
    entities:
      - media_player.lg_tv
      - { entity: switch.lg_tv_screen_mute, name: Screen mute }
  - type: tile
    entity: media_player.lg_tv
    name: Input
    icon: mdi:video-input-hdmi
    hide_state: true
    features_position: inline
    features:
      - type: media-player-source
  - type: grid
    columns: 4
    square: false
    cards:
      - type: button
        name: Menu
        icon: mdi:menu
        icon_height: 28px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: menu }
      - type: button
        name: Up
        icon: mdi:chevron-up
        icon_height: 28px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: up }
      - type: button
        name: Home
        icon: mdi:home
        icon_height: 28px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: home }
      - type: button
        name: Volume +
        icon: mdi:volume-plus
        icon_height: 28px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: volume_up }
      - type: button
        name: Left
        icon: mdi:chevron-left
        icon_height: 28px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: left }
      - type: button
        name: OK
        icon: mdi:checkbox-blank-circle
        icon_height: 28px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: ok }
      - type: button
        name: Right
        icon: mdi:chevron-right
        icon_height: 28px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: right }
      - type: button
        name: Volume −
        icon: mdi:volume-minus
        icon_height: 28px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: volume_down }
      - type: button
        name: Back
        icon: mdi:arrow-u-left-top
        icon_height: 28px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: back }
      - type: button
        name: Down
        icon: mdi:chevron-down
        icon_height: 28px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: down }
      - type: button
        name: Exit
        icon: mdi:close
        icon_height: 28px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: exit }
      - type: button
        name: Input
        icon: mdi:import
        icon_height: 28px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: input }
      - type: button
        name: Play
        icon: mdi:play
        icon_height: 28px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: play }
      - type: button
        name: Pause
        icon: mdi:pause
        icon_height: 28px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: pause }
      - type: button
        name: Channel −
        icon: mdi:minus
        icon_height: 28px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: channel_down }
      - type: button
        name: Channel +
        icon: mdi:plus
        icon_height: 28px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: channel_up }
  - type: grid
    columns: 3
    square: false
    cards:
      - type: button
        name: "1"
        show_icon: false
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: "1" }
      - type: button
        name: "2"
        show_icon: false
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: "2" }
      - type: button
        name: "3"
        show_icon: false
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: "3" }
      - type: button
        name: "4"
        show_icon: false
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: "4" }
      - type: button
        name: "5"
        show_icon: false
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: "5" }
      - type: button
        name: "6"
        show_icon: false
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: "6" }
      - type: button
        name: "7"
        show_icon: false
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: "7" }
      - type: button
        name: "8"
        show_icon: false
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: "8" }
      - type: button
        name: "9"
        show_icon: false
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: "9" }
      - type: button
        name: "–"
        show_icon: false
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: dash }
      - type: button
        name: "0"
        show_icon: false
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: "0" }
      - type: button
        name: Last channel
        show_icon: false
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: previous_channel }
