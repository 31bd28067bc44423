#include "rti/runtime/kernel.h"

#include <stdlib.h>
#include <string.h>

bool residence_open(residence *home, sim_host *host, const sim_blueprint *blueprint, uint32_t count)
{
    const size_t lines = cache_lines(sizeof(sim_model) + blueprint->shape->size);
    *home = (residence){.host = host,
                        .blueprint = blueprint,
                        .params = blueprint->params,
                        .on_event = blueprint->type->on_event,
                        .models = allocate_lines(count * lines * CACHE_LINE),
                        .stride = lines * CACHE_LINE};
    if (!home->models)
        return false;
    home->count = count;
    memset(home->models, 0, count * home->stride);
    for (uint32_t i = 0; i < count; i++) {
        residence_model(home, i)->home = home;
        shape_reset(blueprint->shape, residence_model(home, i)->state);
    }
    return true;
}

void residence_close(residence *home)
{
    for (uint32_t i = 0; i < home->count; i++) {
        sim_model *model = residence_model(home, i);
        annex *extra = model_annex(model);
        if (extra) {
            if (extra->opened && home->blueprint->type->close)
                home->blueprint->type->close(model);
            sim_drop_inners(model, 0);
            table_free(&extra->inners);
        }
        shape_free(home->blueprint->shape, model->state);
    }
    free(home->models);
}

annex *model_annex(const sim_model *model)
{
    return model->annex ? table_row(&model->home->host->annexes, model->annex - 1) : NULL;
}

annex *model_make_annex(sim_model *model)
{
    table *annexes = &model->home->host->annexes;
    if (!model->annex && table_append(annexes, &(annex){.inners = TABLE_OF(sim_inner *)}, 1))
        model->annex = annexes->count;
    return model_annex(model);
}

uint32_t model_inner_count(const sim_model *model)
{
    return model->annex ? model_annex(model)->inners.count : 0;
}

sim_inner *model_inner(const sim_model *model, uint32_t slot)
{
    return ((sim_inner **)model_annex(model)->inners.rows)[slot];
}
