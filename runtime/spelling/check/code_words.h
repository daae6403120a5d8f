#pragma once

#include <string_view>

// Recognizes the names and the data that technical writing has among its words. `piece` is a view
// into `text`.
namespace minlex::spelling {

// Returns whether the piece is in a hash, a UUID, a colour, a hexadecimal number or Base64.
bool is_in_data(std::string_view text, std::string_view piece);

// Returns whether it is in the name of a file, a function, a variable, an option or a user, such as
// main.rs, /usr/lib, max_depth, io::stdin, parse(), --no-color or @alice.
bool is_in_name(std::string_view text, std::string_view piece);

// Removes and returns the first part of an identifier, which ends before a capital that starts a
// word, and around digits. The parts of parseHTTPHeader2 are parse, HTTP, Header and 2.
std::string_view take_identifier_part(std::string_view& identifier);

// Returns whether the piece is joined to another by an underscore.
bool is_in_snake_case(std::string_view text, std::string_view piece);

}  // namespace minlex::spelling
