#include <google/protobuf/util/json_util.h>
#include <google/protobuf/util/message_differencer.h>

#include <limits>
#include <set>

#include "every_type.pb.h"
#include "minlex/v1/lookup.pb.h"
#include "server/http/json_reply.h"
#include "server/service/method.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

namespace proto = google::protobuf;
using Field = proto::FieldDescriptor;
using proto::Reflection;
using proto::util::MessageDifferencer;
using ::testing::HasSubstr;

// Gives every field a value that is not its default, and is at the edge of its type.
// NOLINTNEXTLINE(misc-no-recursion): no message here holds one of its own type.
void fill_every_field(proto::Message& message, const std::string& bytes) {
  const Reflection& reflection = *message.GetReflection();
  for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
    const Field* field = message.GetDescriptor()->field(i);
    const auto put = [&](auto add, auto set, auto value) {
      (reflection.*(field->is_repeated() ? add : set))(&message, field, value);
    };
    const std::string text = field->type() == Field::TYPE_BYTES ? bytes : "ž\"<";
    switch (field->cpp_type()) {
      case Field::CPPTYPE_INT32:
        put(&Reflection::AddInt32, &Reflection::SetInt32, INT32_MIN);
        break;
      case Field::CPPTYPE_INT64:
        put(&Reflection::AddInt64, &Reflection::SetInt64, INT64_MIN);
        break;
      case Field::CPPTYPE_UINT32:
        put(&Reflection::AddUInt32, &Reflection::SetUInt32, UINT32_MAX);
        break;
      case Field::CPPTYPE_UINT64:
        put(&Reflection::AddUInt64, &Reflection::SetUInt64, UINT64_MAX);
        break;
      case Field::CPPTYPE_DOUBLE:
        put(&Reflection::AddDouble, &Reflection::SetDouble,
            -std::numeric_limits<double>::infinity());
        break;
      case Field::CPPTYPE_FLOAT:
        put(&Reflection::AddFloat, &Reflection::SetFloat, 0.1F);
        break;
      case Field::CPPTYPE_BOOL:
        put(&Reflection::AddBool, &Reflection::SetBool, true);
        break;
      case Field::CPPTYPE_ENUM:
        put(&Reflection::AddEnum, &Reflection::SetEnum, field->enum_type()->value(1));
        break;
      case Field::CPPTYPE_STRING:
        field->is_repeated() ? reflection.AddString(&message, field, text)
                             : reflection.SetString(&message, field, text);
        break;
      case Field::CPPTYPE_MESSAGE:
        fill_every_field(field->is_repeated() ? *reflection.AddMessage(&message, field)
                                              : *reflection.MutableMessage(&message, field),
                         bytes);
    }
  }
}

std::string json_of(const proto::Message& message, const server::JsonStyle& style = {}) {
  Budget budget;
  return server::write_json(message, style, budget);
}

void read_json(std::string_view query, std::string_view body, proto::Message& message) {
  Budget budget;
  server::read_request({&budget}, query, body, message);
}

void expect_round_trip(const proto::Descriptor& type) {
  SCOPED_TRACE(type.full_name());
  const proto::Message& empty = *proto::MessageFactory::generated_factory()->GetPrototype(&type);
  const std::unique_ptr<proto::Message> full(empty.New());
  fill_every_field(*full, "\xFF");
  for (const proto::Message* message : {&empty, static_cast<const proto::Message*>(full.get())}) {
    for (const bool has_strings : {false, true}) {
      const std::unique_ptr<proto::Message> read(empty.New());
      read_json("", json_of(*message, {has_strings}), *read);
      EXPECT_TRUE(MessageDifferencer::Equals(*read, *message)) << json_of(*message);
    }
  }
}

TEST(JsonForm, CarriesEveryFieldOfTheProto) {
  const proto::FileDescriptor& file = *v1::ContainsRequest::descriptor()->file();
  ASSERT_GT(file.message_type_count(), 20);
  for (int i = 0; i < file.message_type_count(); ++i) {
    // A hit's record is written as an object, which no request has. test_records.py checks that.
    const std::string name(file.message_type(i)->name());
    if (name != "SearchHit" && name != "SearchResponse") expect_round_trip(*file.message_type(i));
  }
}

TEST(JsonForm, CarriesEveryTypeOfField) {
  const proto::Descriptor& type = *EveryType::descriptor();
  std::set<int> types;
  for (int i = 0; i < type.field_count(); ++i) types.insert(type.field(i)->type());
  EXPECT_EQ(types.size(), Field::MAX_TYPE - 1U) << "all but groups, which proto3 lacks";
  expect_round_trip(type);
}

// The two forms differ only in bytes, which Protobuf's own always has in base64.
TEST(JsonForm, AgreesWithProtobufsOwn) {
  EveryType message;
  fill_every_field(message, "");
  EveryType theirs;
  ASSERT_TRUE(proto::util::JsonStringToMessage(json_of(message, {true}), &theirs).ok());
  EXPECT_TRUE(MessageDifferencer::Equals(theirs, message));
  std::string text;
  ASSERT_TRUE(proto::util::MessageToJsonString(message, &text).ok());
  EveryType ours;
  read_json("", text, ours);
  EXPECT_TRUE(MessageDifferencer::Equals(ours, message)) << text;
}

TEST(JsonForm, TakesScalarsFromAUrl) {
  EveryType message;
  read_json("one_int32=-7&reals=1.5&reals=NaN&colour=BLUE&colours=5", "", message);
  EXPECT_EQ(message.one_int32(), -7);
  EXPECT_EQ(message.reals(0), 1.5);
  EXPECT_THAT(json_of(message), HasSubstr(R"("NaN"],"counts":[],"colours":["BLUE"])"));
}

TEST(JsonForm, RefusesWhatAFieldCannotHold) {
  const auto expect_refusal = [](std::string_view body, std::string_view text) {
    EveryType message;
    expect_error([&] { read_json("", body, message); }, ErrorCode::kInvalidArgument, text);
  };
  expect_refusal(R"({"one_int32": 2147483648})", "from -2147483648 to 2147483647");
  expect_refusal(R"({"one_sint64": 1.5})", "whole numbers");
  expect_refusal(R"({"one_float": 1e39})", "fit 32 bits");
  expect_refusal(R"({"one_double": "x"})", "fit 64 bits");
  expect_refusal(R"({"colour": 1})", "one of RED, BLUE");
  expect_refusal(R"({"inner": "x"})", "must be an object");
  expect_refusal(R"({"inner": {"nmber": 1}})", "the fields are number, words");
  expect_refusal(R"({"inners": [{"number": 1, "n\u0075mber": 2}]})", "given twice");
  expect_refusal(R"({"by_number": {"x": true}})", "whole numbers");
  expect_refusal(R"({"left": "", "right": {}})", "left or right, not both");
}

TEST(MethodTable, HasEachCallOfTheProtoWithItsShape) {
  using server::Shape;
  const proto::ServiceDescriptor& service = *v1::ContainsRequest::descriptor()->file()->service(0);
  EXPECT_EQ(std::ranges::count(server::all_methods(), std::string_view("minlex.v1.Lookup"),
                               &server::Method::service),
            service.method_count());
  for (int i = 0; i < service.method_count(); ++i) {
    const proto::MethodDescriptor& call = *service.method(i);
    const server::Method* row =
        server::find_method(&server::Method::path, "/minlex.v1.Lookup/" + std::string(call.name()));
    ASSERT_NE(row, nullptr) << call.name();
    EXPECT_EQ(row->shape == Shape::kBidirectional, call.client_streaming());
    EXPECT_EQ(row->shape != Shape::kUnary, call.server_streaming());
    EXPECT_EQ(row->http_path.empty(), call.server_streaming());
  }
}

}  // namespace
}  // namespace minlex::test
