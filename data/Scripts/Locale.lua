-- Translation of a script's texts. See docs/libraries.md.

-- A language file fills the global table `locale`. Without one, texts stay as they are written.
HedgewarsScriptLoad("/Locale/" .. LOCALE .. ".lua", false)

function loc(text)
  return type(locale) == "table" and locale[text] or text
end

-- Marks a text for translators, where `loc` is applied to it later.
function loc_noop(text)
  return text
end
