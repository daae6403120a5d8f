#pragma once

#include <google/protobuf/descriptor.h>
#include <google/protobuf/message.h>

#include <memory>
#include <string>

#include "server/service/method.h"

// For code that handles the messages of any method, by reflection.
namespace minlex::server {

inline const google::protobuf::MethodDescriptor& descriptor_of(const Method& method) {
  return *google::protobuf::DescriptorPool::generated_pool()->FindMethodByName(
      std::string(method.service()) + '.' + std::string(method.name()));
}

inline std::unique_ptr<google::protobuf::Message> new_message(
    const google::protobuf::Descriptor* type) {
  return std::unique_ptr<google::protobuf::Message>(
      google::protobuf::MessageFactory::generated_factory()->GetPrototype(type)->New());
}

}  // namespace minlex::server
