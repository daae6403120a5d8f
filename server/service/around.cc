// The call that lists the automaton's arcs around a word.

#include "minlex/v1/lookup.pb.h"
#include "server/service/handlers.h"

namespace minlex::server::handlers {

Reply around(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::AroundRequest>(bytes);
  AroundRequest query{request.word()};
  if (request.has_depth()) query.depth = request.depth();
  const AroundResult result = context.lexicon(request).around(with_limit(query, request.limit()));

  v1::AroundResponse response;
  for (const NearbyArc& arc : result.arcs) {
    v1::NearbyArc& added = *response.add_arcs();
    added.set_source(arc.source);
    added.set_target(arc.target);
    added.set_label(arc.label);
    added.set_on_path(arc.is_on_path);
    added.set_final(arc.is_final);
    added.set_has_more(arc.has_more);
  }
  return {response.SerializeAsString()};
}

}  // namespace minlex::server::handlers
