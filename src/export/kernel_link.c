#include "export/kernel_link.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* The kernel limits its own processor time, which does not depend on the machine's load. The clock is only for a
   kernel that is stuck without using any. */
enum { START_SECONDS = 120, CLOCK_FACTOR = 10 };

bool kernel_find(Text *path)
{
    static const char *const places[] = {"cadi-kernel", "../libexec/synth2cadi/cadi-kernel"};
    char own[PATH_MAX];
    const ssize_t length = readlink("/proc/self/exe", own, sizeof own);
    const char *slash = length > 0 ? memrchr(own, '/', (size_t)length) : NULL;
    for (size_t i = 0; i < COUNT_OF(places) && slash != NULL; i++) {
        text_truncate(path, 0);
        text_printf(path, "%.*s/%s", (int)(slash - own), own, places[i]);
        if (!path->failed && access(text_string(path), X_OK) == 0)
            return true;
    }
    return false;
}

/* One request and its answer. After the first failure nothing more is sent or received. */
typedef struct {
    Kernel *kernel;
    LinkOutcome outcome;
} Exchange;

static bool ready_for(Exchange *exchange, short event)
{
    struct pollfd watch = {exchange->kernel->socket, event, 0};
    for (int waited = 0; exchange->outcome == LINK_ANSWERED; waited++) {
        /* By the second, so that time spent suspended is not counted. */
        if (poll(&watch, 1, 1000) > 0)
            return true;
        if (waited >= exchange->kernel->wait_seconds)
            exchange->outcome = LINK_TIMED_OUT;
    }
    return false;
}

static size_t progress(Exchange *exchange, ssize_t moved)
{
    if (moved == 0 || (moved < 0 && errno != EINTR && errno != EAGAIN))
        exchange->outcome = LINK_CRASHED;
    return moved > 0 ? (size_t)moved : 0;
}

static void give(Exchange *exchange, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size && ready_for(exchange, POLLOUT);)
        done += progress(exchange, send(exchange->kernel->socket, (const char *)bytes + done, size - done,
                                        MSG_NOSIGNAL | MSG_DONTWAIT));
}

static void take(Exchange *exchange, void *bytes, size_t size)
{
    for (size_t done = 0; done < size && ready_for(exchange, POLLIN);)
        done += progress(exchange, recv(exchange->kernel->socket, (char *)bytes + done, size - done, MSG_DONTWAIT));
}

static void give_list(Exchange *exchange, const void *items, uint64_t count, size_t item_size)
{
    give(exchange, &count, sizeof count);
    give(exchange, items, count * item_size);
}

/* Returns the items, for free(). */
static void *take_list(Exchange *exchange, size_t *count, size_t item_size)
{
    uint64_t announced = 0;
    take(exchange, &announced, sizeof announced);
    if (exchange->outcome == LINK_ANSWERED && announced >= NO_INDEX)
        exchange->outcome = LINK_CRASHED;
    if (exchange->outcome != LINK_ANSWERED)
        return NULL;
    void *items = calloc(announced + 1, item_size);
    if (items == NULL)
        exchange->outcome = LINK_NO_MEMORY;
    *count = items != NULL ? announced : 0;
    take(exchange, items, *count * item_size);
    return items;
}

#define GIVE_LIST(exchange, list) give_list(exchange, (list)->items, (list)->count, sizeof *(list)->items)
#define TAKE_LIST(exchange, list) ((list)->items = take_list(exchange, &(list)->count, sizeof *(list)->items))

static bool spawn(Kernel *kernel, int its_socket)
{
    char name[] = "cadi-kernel";
    char *const words[] = {name, NULL};
    posix_spawn_file_actions_t actions;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return false;
    pid_t process = 0;
    const bool good = posix_spawn_file_actions_adddup2(&actions, its_socket, STDIN_FILENO) == 0 &&
                      posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0) == 0 &&
                      posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO) == 0 &&
                      posix_spawn(&process, kernel->path, &actions, NULL, words, environ) == 0;
    posix_spawn_file_actions_destroy(&actions);
    kernel->process = good ? process : 0;
    return good;
}

static bool start(Kernel *kernel)
{
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
        return false;
    const bool spawned = spawn(kernel, sockets[1]);
    close(sockets[1]);
    if (!spawned) {
        close(sockets[0]);
        return false;
    }
    kernel->socket = sockets[0];
    kernel->wait_seconds = START_SECONDS;
    Exchange exchange = {kernel, LINK_ANSWERED};
    char greeting[sizeof KERNEL_GREETING] = "";
    take(&exchange, greeting, sizeof greeting);
    if (exchange.outcome == LINK_ANSWERED && memcmp(greeting, KERNEL_GREETING, sizeof greeting) == 0)
        return true;
    kernel_stop(kernel);
    return false;
}

void kernel_stop(Kernel *kernel)
{
    if (kernel->process == 0)
        return;
    kill(kernel->process, SIGKILL);
    kernel->last_status = 0;
    while (waitpid(kernel->process, &kernel->last_status, 0) < 0 && errno == EINTR)
        continue;
    close(kernel->socket);
    kernel->process = 0;
}

/* A kernel that has written over its own memory may say anything. */
static bool makes_sense(const Solid *solid, size_t steps, size_t landmarks)
{
    bool good = (unsigned)solid->reply.outcome < KERNEL_OUTCOMES && solid->reply.step < steps;
    for (size_t i = 0; i < solid->missed.count; i++)
        good = good && solid->missed.items[i] < landmarks;
    return good;
}

LinkOutcome kernel_build(Kernel *kernel, const KernelRequest *request, const Recipe *recipe,
                         const PointArray *landmarks, Solid *solid)
{
    solid_free(solid);
    if (kernel->process == 0 && !start(kernel))
        return LINK_NO_START;
    kernel->wait_seconds = (int)lesser(CLOCK_FACTOR * (double)request->seconds, INT_MAX - 1);
    Exchange exchange = {kernel, LINK_ANSWERED};
    give(&exchange, request, sizeof *request);
    GIVE_LIST(&exchange, &recipe->steps);
    GIVE_LIST(&exchange, &recipe->store.segments);
    GIVE_LIST(&exchange, &recipe->store.faces);
    GIVE_LIST(&exchange, &recipe->store.rims);
    GIVE_LIST(&exchange, &recipe->store.corners);
    GIVE_LIST(&exchange, landmarks);
    take(&exchange, &solid->reply, sizeof solid->reply);
    TAKE_LIST(&exchange, &solid->missed);
    TAKE_LIST(&exchange, &solid->samples);
    TAKE_LIST(&exchange, &solid->mesh);
    TAKE_LIST(&exchange, &solid->entities);
    TAKE_LIST(&exchange, &solid->solids);
    if (exchange.outcome == LINK_ANSWERED && !makes_sense(solid, recipe->steps.count, landmarks->count))
        exchange.outcome = LINK_CRASHED;
    if (exchange.outcome == LINK_ANSWERED)
        return LINK_ANSWERED;
    kernel_stop(kernel);
    return WIFSIGNALED(kernel->last_status) && WTERMSIG(kernel->last_status) == SIGXCPU ? LINK_TIMED_OUT
                                                                                        : exchange.outcome;
}

void solid_free(Solid *solid)
{
    ARRAY_FREE(&solid->missed);
    ARRAY_FREE(&solid->samples);
    ARRAY_FREE(&solid->mesh);
    ARRAY_FREE(&solid->entities);
    ARRAY_FREE(&solid->solids);
    *solid = (Solid){0};
}
