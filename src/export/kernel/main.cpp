/* cadi-kernel: builds solids for cadi, as export/protocol.h describes. Each request is served by a fork of a process
   that never changes, so that no part's result depends on the parts before it. */
#include <csignal>
#include <cstdio>

#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "export/kernel/kernel.hpp"

namespace
{

/* How a fork ends when cadi has no more requests. */
constexpr int HUNG_UP = 3;

/* Relative: what a solid may gain or lose in a file, on top of what its gaps explain. */
constexpr double VOLUME_DRIFT = 1e-4;

template <typename Byte, typename Call> void transfer(Byte *bytes, size_t size, Call call)
{
    for (size_t done = 0; done < size;) {
        const ssize_t moved = call(STDIN_FILENO, bytes + done, size - done);
        if (moved <= 0)
            _exit(HUNG_UP);
        done += static_cast<size_t>(moved);
    }
}

template <typename Item> void take(Item *items, size_t count)
{
    transfer(reinterpret_cast<char *>(items), count * sizeof(Item), read);
}

template <typename Item> void give(const Item *items, size_t count)
{
    transfer(reinterpret_cast<const char *>(items), count * sizeof(Item), write);
}

template <typename List> void take_list(List &list)
{
    uint64_t count = 0;
    take(&count, 1);
    list.resize(count);
    take(list.data(), list.size());
}

template <typename List> void give_list(const List &list)
{
    const uint64_t count = list.size();
    give(&count, 1);
    give(list.data(), list.size());
}

void fulfil(const Order &order, Answer &answer)
{
    KernelReply &reply = answer.reply;
    TopoDS_Shape shape = build_part(order, reply);
    if (shape.IsNull()) {
        for (Index i = 0; i < order.landmarks.size(); i++)
            answer.missed.push_back(i);
        return;
    }
    insist(is_sound(shape));
    reply.properties = properties_of(shape);
    if (order.request.deflection == 0) {
        reply.outcome = KERNEL_SPOILT_BY_STEP;
        shape = write_and_read_step(shape, answer);
        const Properties &built = reply.properties;
        insist(is_sound(shape) && fabs(properties_of(shape).volume - built.volume) <=
                                      VOLUME_DRIFT * fabs(built.volume) + reply.gap * built.area);
    }
    survey_faces(shape, order, answer);
    if (order.request.deflection > 0) {
        reply.outcome = KERNEL_BAD_MESH;
        answer.mesh = mesh_of(shape, order.request.deflection);
    }
}

void limit(int resource, rlim_t most)
{
    rlimit limits = {};
    getrlimit(resource, &limits);
    limits.rlim_cur = std::min(most, limits.rlim_max);
    setrlimit(resource, &limits);
}

[[noreturn]] void serve_one_request()
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    Order order = {};
    take(&order.request, 1);
    take_list(order.steps);
    take_list(order.segments);
    take_list(order.faces);
    take_list(order.rims);
    take_list(order.corners);
    take_list(order.landmarks);
    limit(RLIMIT_CPU, order.request.seconds);

    Answer answer = {};
    try {
        fulfil(order, answer);
        answer.reply.outcome = KERNEL_BUILT;
    } catch (const Standard_Failure &) {
        answer = {answer.reply, {}, {}, {}, {}, {}};
    }
    give(&answer.reply, 1);
    give_list(answer.missed);
    give_list(answer.samples);
    give_list(answer.mesh);
    give_list(answer.entities);
    give_list(answer.solids);
    _exit(0);
}

} // namespace

int main()
{
    int type = 0;
    socklen_t size = sizeof type;
    if (getsockopt(STDIN_FILENO, SOL_SOCKET, SO_TYPE, &type, &size) != 0) {
        (void)std::fputs("cadi-kernel is run by `cadi convert`, and is of no use alone\n", stderr);
        return 2;
    }
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    limit(RLIMIT_CORE, 0);
    prepare_step();
    give(KERNEL_GREETING, sizeof KERNEL_GREETING);
    int status = 0;
    while (status == 0) {
        const pid_t child = fork();
        if (child == 0)
            serve_one_request();
        if (child < 0 || waitpid(child, &status, 0) != child)
            return 1;
    }
    /* Dying as the fork did tells cadi what happened. */
    if (WIFSIGNALED(status))
        (void)raise(WTERMSIG(status));
    return WEXITSTATUS(status) == HUNG_UP ? 0 : 1;
}
