send_command:
  target:
    entity:
      integration: lg_rs232
      domain: media_player
  fields:
    command:
      required: true
      example: kf
      selector:
        text:
    data:
      required: true
      example: '"1a"'
      selector:
        text:
