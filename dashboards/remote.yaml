# A remote made of built-in cards. Paste it into a manual card, and replace lg_tv with your TV's name.
# In a Home Assistant of another language, the IDs of the remote and the switch differ too.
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
        icon_height: 32px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: menu }
      - type: button
        name: Up
        icon: mdi:chevron-up
        icon_height: 32px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: up }
      - type: button
        name: Input
        icon: mdi:import
        icon_height: 32px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: input }
      - type: button
        name: Channel +
        icon: mdi:arrow-up-bold-box-outline
        icon_height: 32px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: channel_up }
      - type: button
        name: Left
        icon: mdi:chevron-left
        icon_height: 32px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: left }
      - type: button
        name: OK
        icon: mdi:circle-slice-8
        icon_height: 32px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: ok }
      - type: button
        name: Right
        icon: mdi:chevron-right
        icon_height: 32px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: right }
      - type: button
        name: Channel −
        icon: mdi:arrow-down-bold-box-outline
        icon_height: 32px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: channel_down }
      - type: button
        name: Back
        icon: mdi:arrow-u-left-top
        icon_height: 32px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: back }
      - type: button
        name: Down
        icon: mdi:chevron-down
        icon_height: 32px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: down }
      - type: button
        name: Exit
        icon: mdi:close
        icon_height: 32px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: exit }
      - type: button
        name: Last channel
        icon: mdi:swap-horizontal
        icon_height: 32px
        tap_action:
          action: perform-action
          perform_action: remote.send_command
          target: { entity_id: remote.lg_tv_remote }
          data: { command: previous_channel }
