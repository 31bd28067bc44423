/* The path network. People take the shortest way, so only distances are kept. */
#include "federates/concourse/layout.h"

#include "common/names.h"

enum { MOST_NODES = 250 };

typedef struct {
    names nodes;                  /* the gates come first */
    double (*metres)[MOST_NODES]; /* 0 between different nodes stands for no way */
} network;

static uint32_t read_node(arena *memory, network *map, const config *node, fault *problem)
{
    const uint32_t number = names_intern(&map->nodes, memory, config_text(node, "", problem));
    if (number == NO_NAME)
        fault_memory(problem);
    else if (number >= MOST_NODES)
        config_fail(node, problem, "is one node more than the limit of %d", MOST_NODES);
    return number < MOST_NODES ? number : 0;
}

static void shorten(network *map, uint32_t from, uint32_t to, double metres)
{
    if (from != to && (map->metres[from][to] == 0 || metres < map->metres[from][to]))
        map->metres[from][to] = map->metres[to][from] = metres;
}

static void read_path(arena *memory, network *map, config *path, fault *problem)
{
    if (config_kind_of(path) != CONFIG_LIST || config_count(path) != 3) {
        config_fail(path, problem, "a path is two nodes and metres, such as [north, hall, 40]");
        return;
    }
    const uint32_t from = read_node(memory, map, config_item(path, 0), problem);
    const uint32_t to = read_node(memory, map, config_item(path, 1), problem);
    shorten(map, from, to, config_number(config_item(path, 2), 1, BETWEEN(0.01, 1e5), problem));
}

/* Floyd and Warshall's method. */
static void find_shortest_ways(network *map)
{
    for (uint32_t via = 0; via < map->nodes.count; via++)
        for (uint32_t from = 0; from < map->nodes.count; from++)
            for (uint32_t to = 0; to < from && map->metres[from][via] > 0; to++)
                if (map->metres[via][to] > 0)
                    shorten(map, from, to, map->metres[from][via] + map->metres[via][to]);
}

static double distance(const network *map, uint32_t from, uint32_t to, const config *paths,
                       fault *problem)
{
    if (from != to && map->metres[from][to] == 0)
        config_fail(paths, problem, "no way leads from %s to %s; add a path",
                    map->nodes.items[from], map->nodes.items[to]);
    return map->metres[from][to];
}

static uint32_t find_service(const network *map, const config *service_at, const config *paths,
                             const concourse_layout *layout, fault *problem)
{
    const uint32_t node = names_find(&map->nodes, config_text(service_at, "service", problem));
    if (node == NO_NAME && (service_at || layout->service.level > 0))
        config_fail(service_at ? service_at : paths, problem,
                    "no path reaches the service area; name its node in `service.at`");
    return node;
}

void concourse_read_paths(arena *memory, config *settings, const config *service_at,
                          concourse_layout *layout, fault *problem)
{
    config_require(settings, "paths", problem);
    config *paths = config_list(settings, "paths", problem);
    network map = {.metres = arena_alloc(memory, MOST_NODES, sizeof *map.metres)};
    for (uint32_t i = 0; i < layout->gate_count; i++)
        if (names_add(&map.nodes, memory, layout->gates[i].name) == NO_NAME)
            map.metres = NULL;
    if (!map.metres) {
        fault_memory(problem);
        return;
    }
    for (uint32_t i = 0; i < config_count(paths) && !fault_raised(problem); i++)
        read_path(memory, &map, config_item(paths, i), problem);
    const uint32_t service = find_service(&map, service_at, paths, layout, problem);
    if (fault_raised(problem))
        return;
    find_shortest_ways(&map);
    for (uint32_t from = 0; from < layout->gate_count; from++) {
        concourse_gate *gate = &layout->gates[from];
        if (service != NO_NAME)
            gate->to_service = distance(&map, from, service, paths, problem);
        /* Someone who leaves by the gate they came in at has been as far as the service area. */
        for (uint32_t to = 0; to < layout->gate_count; to++)
            gate->to_gate[to] =
                from == to ? 2 * gate->to_service : distance(&map, from, to, paths, problem);
    }
}
