"""Clients that were built against a release go on working: the protos only ever gain."""

import pytest
from google.protobuf.descriptor_pb2 import FieldDescriptorProto, FileDescriptorProto

from harness import ROOT, pb, store_pb


def describe_service(module):
    file = FileDescriptorProto.FromString(module.DESCRIPTOR.serialized_pb)
    for service in file.service:
        for call in service.method:
            yield (f"{file.package}.{service.name}/{call.name}"
                   f"({'stream ' * call.client_streaming}{call.input_type.split('.')[-1]}) "
                   f"{'stream ' * call.server_streaming}{call.output_type.split('.')[-1]}")
    for message in file.message_type:
        for field in message.field:
            kind = field.type_name or FieldDescriptorProto.Type.Name(field.type)[5:].lower()
            yield (f"{message.name}.{field.name} = {field.number} "
                   f"{'repeated ' * (field.label == field.LABEL_REPEATED)}"
                   f"{'optional ' * field.proto3_optional}{kind.split('.')[-1]}")


@pytest.mark.parametrize("name, module", [("lookup", pb), ("store", store_pb)])
def test_calls_and_fields_keep_their_names_numbers_and_types(name, module):
    """Add a line to the golden file for a new one. Never change or remove a line."""
    assert sorted(describe_service(module)) == sorted(
        (ROOT / f"tests/golden/{name}-v1.txt").read_text().splitlines())
