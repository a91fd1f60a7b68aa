/** The codes with which a server refuses a message, an input or a connection. docs/protocol.md groups them. */
export const REFUSAL_CODES = `
  bad_message unknown_message hello_first protocol_version rules_version unauthorized unreachable
  no_such_room wrong_password bad_token banned room_full already_in_room not_invited
  no_identity name_taken muted no_such_queue no_such_player no_such_match needs_database
  not_in_room not_host wrong_phase not_ready no_such_seat seat_taken no_such_member not_allowed
  bad_config missing_content bad_content unsupported no_room script_aborted content_mismatch no_such_content
  not_your_turn not_seated too_early match_over illegal_choice
  limit rate_limited server_full too_many_connections too_many_rooms too_slow timeout
  paused store_failed restarting draining replaced desync internal`
  .trim()
  .split(/\s+/);

/** All that a client is told of an error that nobody expected. */
export const INTERNAL = { code: 'internal', message: 'the request failed because of an error in the server' };
