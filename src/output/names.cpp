#include "output/names.hpp"

#include <fmt/format.h>

#include <charconv>

namespace starstate {
namespace {

bool is_plain(unsigned char c) {
  return c >= 0x80 || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') ||
         c == '_' || c == '-' || c == '.';
}

}  // namespace

std::string encode_name(std::string_view name) {
  std::string encoded;
  for (const char c : name) {
    encoded += is_plain(c) ? std::string(1, c) : fmt::format("%{:02X}", static_cast<int>(c));
  }
  return encoded;
}

std::string decode_name(std::string_view encoded) {
  std::string name;
  for (std::size_t n = 0; n < encoded.size(); ++n) {
    const char* digits = encoded.data() + n + 1;
    int code = 0;
    if (encoded[n] == '%' && n + 2 < encoded.size() &&
        std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2) {
      name += static_cast<char>(code);
      n += 2;
    } else {
      name += encoded[n];
    }
  }
  return name;
}

std::string csv_cell(std::string_view text) {
  // A spreadsheet runs a cell that begins like a formula, unless an apostrophe comes first.
  std::string cell = text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell.find_first_of(",\"\r\n") == std::string::npos ? cell : '"' + cell + '"';
}

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (static_cast<unsigned char>(c) < ' ') {
      escaped += ' ';  // XML cannot hold control characters, even as references.
    } else if (c == '&' || c == '<' || c == '>' || c == '"') {
      escaped += fmt::format("&#{};", static_cast<int>(c));
    } else {
      escaped += c;
    }
  }
  return escaped;
}

}  // namespace starstate
