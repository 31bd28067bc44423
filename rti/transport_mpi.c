/* The transport over MPI, and the start and end of MPI itself. */
#include "common/stopwatch.h"
#include "rti/rti.h"
#include "rti/transport.h"

#include <dlfcn.h>
#include <mpi.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>

/* Packets travel in pieces small enough for MPI to deliver eagerly, so that a receiver never waits
 * for a sender that is busy with a long event. */
enum { PIECE = 3968, TAG_LAST = 0, TAG_MORE = 1 };
static const double SPIN_SECONDS = 20e-6, YIELD_SECONDS = 2e-3;
static const double SHORTEST_SLEEP = 10e-6, LONGEST_SLEEP = 2e-3;
static const double SLOW_YIELD_SECONDS = 700e-6, NAPPING_SECONDS = 0.1;
static const double TURN_SECONDS = 50e-6, MOST_TURNS = 64, PATIENT_LAPS = 4, NAPS_IN_A_LAP = 4;

typedef struct {
    MPI_Request request;
    unsigned char *bytes;
} outgoing;

typedef struct {
    transport base;
    MPI_Comm comm;
    bool ends_mpi;
    bool shares_cores;
    double slow_yields, napping_until;
    MPI_Request listening;
    bool is_listening;
    table sending; /* outgoing: those in flight from `oldest` on */
    uint32_t oldest;
    table spare;         /* unsigned char *: pieces to use again */
    table *partial;      /* by source */
    uint64_t *pieces_to; /* by destination */
    uint64_t pieces_received;
    unsigned char piece[PIECE];
} mpi_transport;

static bool succeeded(int code, const char *doing, fault *problem)
{
    if (code == MPI_SUCCESS)
        return true;
    char text[MPI_MAX_ERROR_STRING] = "unknown error";
    int length = 0;
    (void)MPI_Error_string(code, text, &length);
    return fault_system(problem, "MPI failed while %s: %s", doing, text);
}

// Requests outlive the functions that start them, which the analyser's MPI check cannot follow.
// NOLINTBEGIN(clang-analyzer-optin.mpi.MPI-Checker)
static bool reap(mpi_transport *mpi, fault *problem)
{
    outgoing *sending = mpi->sending.rows;
    for (; mpi->oldest < mpi->sending.count; mpi->oldest++) {
        int done = 0;
        if (!succeeded(MPI_Test(&sending[mpi->oldest].request, &done, MPI_STATUS_IGNORE), "sending",
                       problem))
            return false;
        if (!done)
            break;
        if (!table_append(&mpi->spare, &sending[mpi->oldest].bytes, 1))
            free(sending[mpi->oldest].bytes);
    }
    if (mpi->oldest > mpi->sending.count / 2) {
        table_remove(&mpi->sending, 0, mpi->oldest);
        mpi->oldest = 0;
    }
    return true;
}

static bool send_piece(mpi_transport *mpi, uint32_t to, const void *bytes, size_t size, int tag,
                       fault *problem)
{
    outgoing *piece = table_add(&mpi->sending);
    if (!piece)
        return fault_memory(problem);
    piece->request = MPI_REQUEST_NULL;
    piece->bytes =
        mpi->spare.count ? ((unsigned char **)mpi->spare.rows)[--mpi->spare.count] : malloc(PIECE);
    if (!piece->bytes) {
        mpi->sending.count--;
        return fault_memory(problem);
    }
    if (size > 0)
        memcpy(piece->bytes, bytes, size);
    mpi->pieces_to[to]++;
    return succeeded(
        MPI_Isend(piece->bytes, (int)size, MPI_BYTE, (int)to, tag, mpi->comm, &piece->request),
        "sending", problem);
}

static bool send_packet(transport *way, uint32_t to, const void *bytes, size_t size, fault *problem)
{
    mpi_transport *mpi = (mpi_transport *)way;
    const unsigned char *rest = bytes;
    for (; size > PIECE; size -= PIECE, rest += PIECE)
        if (!send_piece(mpi, to, rest, PIECE, TAG_MORE, problem))
            return false;
    return send_piece(mpi, to, rest, size, TAG_LAST, problem) && reap(mpi, problem);
}

static bool receive_piece(mpi_transport *mpi, MPI_Status *status, int *size, fault *problem)
{
    int done = 0;
    *size = -1;
    if (!mpi->is_listening && !succeeded(MPI_Start(&mpi->listening), "receiving", problem))
        return false;
    mpi->is_listening = true;
    if (!succeeded(MPI_Test(&mpi->listening, &done, status), "receiving", problem))
        return false;
    if (!done)
        return true;
    mpi->is_listening = false;
    mpi->pieces_received++;
    return succeeded(MPI_Get_count(status, MPI_BYTE, size), "receiving", problem);
}

static bool receive_packet(transport *way, table *packet, uint32_t *from, bool *got, fault *problem)
{
    mpi_transport *mpi = (mpi_transport *)way;
    MPI_Status status;
    int size = 0;
    *got = false;
    while (receive_piece(mpi, &status, &size, problem)) {
        if (size < 0)
            return true;
        table *partial = &mpi->partial[status.MPI_SOURCE];
        if (!table_append(partial, mpi->piece, (size_t)size))
            return fault_memory(problem);
        if (status.MPI_TAG == TAG_MORE)
            continue;
        const table whole = *partial;
        *partial = *packet;
        partial->count = 0;
        *packet = whole;
        *from = (uint32_t)status.MPI_SOURCE;
        *got = true;
        return true;
    }
    return false;
}

/* Spinning answers fastest, yielding lets ranks share a core, and sleeping spares a live run's.
 * A yield that takes long has gone to a busy process, and so would the next, at a whole time slice
 * each; a sleeper is let back in at once, so naps stand in for yields for a while. */
static void rest(transport *way, double quiet)
{
    mpi_transport *mpi = (mpi_transport *)way;
    if (quiet < SPIN_SECONDS && !mpi->shares_cores)
        return;
    /* Among ranks that share cores, a yield gives each a turn, so it is expected to take a lap. */
    const double lap = mpi->shares_cores ? fmin(way->size, MOST_TURNS) * TURN_SECONDS : 0;
    const double now = stopwatch_now();
    if (quiet > YIELD_SECONDS + PATIENT_LAPS * lap || now < mpi->napping_until) {
        /* Shorter naps by many ranks would fill the cores with waking up. */
        const double shortest = fmax(SHORTEST_SLEEP, lap / NAPS_IN_A_LAP);
        stopwatch_sleep(fmin(fmax(quiet / 32, shortest), LONGEST_SLEEP));
        return;
    }
    (void)sched_yield();
    const bool was_slow = stopwatch_now() - now > SLOW_YIELD_SECONDS + lap;
    /* One slow yield is only a passing disturbance. */
    mpi->slow_yields = was_slow ? mpi->slow_yields + 1 : mpi->slow_yields * 0.9;
    if (was_slow && mpi->slow_yields > 1.5)
        mpi->napping_until = now + NAPPING_SECONDS;
}

/* With more ranks than cores, Open MPI yields in every call that finds nothing, even when the rank
 * has work to do. `rest` does that job. Returns whether it was yielding; other MPIs are not. */
static bool let_mpi_yield(bool allowed)
{
    bool (*set_yielding)(bool) = NULL;
    void *symbol = dlsym(RTLD_DEFAULT, "opal_progress_set_yield_when_idle");
    memcpy(&set_yielding, &symbol, sizeof symbol);
    return set_yielding && set_yielding(allowed);
}

/* MPI may not end with messages in flight, so each process learns how many it is owed. */
static void drain(mpi_transport *mpi)
{
    fault problem = {0};
    uint64_t owed = 0;
    MPI_Request counting = MPI_REQUEST_NULL;
    int counted = 0;
    succeeded(MPI_Ireduce_scatter_block(mpi->pieces_to, &owed, 1, MPI_UINT64_T, MPI_SUM, mpi->comm,
                                        &counting),
              "closing", &problem);
    const double started = stopwatch_now();
    while (!fault_raised(&problem) &&
           (!counted || mpi->pieces_received < owed || mpi->oldest < mpi->sending.count)) {
        MPI_Status status;
        int size = 0;
        if (!counted)
            succeeded(MPI_Test(&counting, &counted, MPI_STATUS_IGNORE), "closing", &problem);
        if (receive_piece(mpi, &status, &size, &problem) && reap(mpi, &problem) && size < 0)
            rest(&mpi->base, stopwatch_now() - started);
    }
    if (mpi->is_listening && MPI_Cancel(&mpi->listening) == MPI_SUCCESS)
        (void)MPI_Wait(&mpi->listening, MPI_STATUS_IGNORE);
}
// NOLINTEND(clang-analyzer-optin.mpi.MPI-Checker)

static void release(mpi_transport *mpi)
{
    for (uint32_t i = mpi->oldest; i < mpi->sending.count; i++)
        free(((outgoing *)mpi->sending.rows)[i].bytes);
    for (uint32_t i = 0; i < mpi->spare.count; i++)
        free(((unsigned char **)mpi->spare.rows)[i]);
    for (uint32_t i = 0; mpi->partial && i < mpi->base.size; i++)
        table_free(&mpi->partial[i]);
    table_free(&mpi->sending);
    table_free(&mpi->spare);
    free(mpi->partial);
    free(mpi->pieces_to);
    free(mpi);
}

/* Nothing can be done about a failure here, as the work is over. */
static void close_transport(transport *way)
{
    mpi_transport *mpi = (mpi_transport *)way;
    drain(mpi);
    (void)MPI_Request_free(&mpi->listening);
    (void)MPI_Comm_free(&mpi->comm);
    if (mpi->ends_mpi) {
        (void)let_mpi_yield(mpi->shares_cores);
        (void)MPI_Finalize();
    }
    release(mpi);
}

static bool prepare(mpi_transport *mpi, MPI_Comm parent, fault *problem)
{
    int self = 0;
    int size = 0;
    if (!succeeded(MPI_Comm_dup(parent, &mpi->comm), "connecting", problem) ||
        !succeeded(MPI_Comm_set_errhandler(mpi->comm, MPI_ERRORS_RETURN), "connecting", problem) ||
        !succeeded(MPI_Comm_rank(mpi->comm, &self), "connecting", problem) ||
        !succeeded(MPI_Comm_size(mpi->comm, &size), "connecting", problem))
        return false;
    mpi->base = (transport){(uint32_t)self, (uint32_t)size, send_packet,
                            receive_packet, rest,           close_transport};
    mpi->partial = calloc((size_t)size, sizeof *mpi->partial);
    mpi->pieces_to = calloc((size_t)size, sizeof *mpi->pieces_to);
    if (!mpi->partial || !mpi->pieces_to)
        return fault_memory(problem);
    for (int i = 0; i < size; i++)
        mpi->partial[i] = TABLE_OF(uint8_t);
    return succeeded(MPI_Recv_init(mpi->piece, PIECE, MPI_BYTE, MPI_ANY_SOURCE, MPI_ANY_TAG,
                                   mpi->comm, &mpi->listening),
                     "connecting", problem);
}

static transport *open_transport(MPI_Comm parent, bool ends_mpi, fault *problem)
{
    mpi_transport *mpi = malloc(sizeof *mpi);
    if (!mpi) {
        fault_memory(problem);
        return NULL;
    }
    *mpi = (mpi_transport){
        .ends_mpi = ends_mpi, .sending = TABLE_OF(outgoing), .spare = TABLE_OF(unsigned char *)};
    if (prepare(mpi, parent, problem))
        return &mpi->base;
    release(mpi);
    return NULL;
}

rti *rti_connect_with_peers(transport **peers, uint32_t count, fault *problem)
{
    int started = 0;
    MPI_Comm among_peers = MPI_COMM_NULL;
    if (!succeeded(MPI_Initialized(&started), "starting", problem) ||
        (!started && !succeeded(MPI_Init(NULL, NULL), "starting", problem)) ||
        !succeeded(MPI_Comm_split(MPI_COMM_WORLD, count ? 0 : MPI_UNDEFINED, 0, &among_peers),
                   "connecting", problem))
        return NULL;
    for (uint32_t i = 0; i < count; i++) {
        peers[i] = open_transport(among_peers, false, problem);
        if (!peers[i])
            return NULL;
    }
    if (count && !succeeded(MPI_Comm_free(&among_peers), "connecting", problem))
        return NULL;
    transport *way = open_transport(MPI_COMM_WORLD, !started, problem);
    if (!way)
        return NULL;
    /* A program that has started MPI itself may block in it, so there the setting stays. */
    const bool shares_cores = let_mpi_yield(false);
    (void)let_mpi_yield(shares_cores && started);
    for (uint32_t i = 0; i <= count; i++)
        ((mpi_transport *)(i < count ? peers[i] : way))->shares_cores = shares_cores;
    return rti_connect_over(way, problem);
}

rti *rti_connect(fault *problem)
{
    return rti_connect_with_peers(NULL, 0, problem);
}
