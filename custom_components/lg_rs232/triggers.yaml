turn_on:
  fields:
    entity_id:
      required: false
      selector:
        entity:
          multiple: true
          filter:
            - integration: lg_rs232
              domain: media_player
    device_id:
      required: false
      selector:
        device:
          multiple: true
          filter:
            - integration: lg_rs232
