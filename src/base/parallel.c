#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

#include "base/array.h"

typedef struct {
    Job *job;
    size_t count;
    atomic_size_t next;
} Queue;

static void *work(void *argument)
{
    Queue *queue = argument;
    for (size_t task = queue->next++; task < queue->count; task = queue->next++)
        queue->job->run(queue->job, task);
    return NULL;
}

size_t core_count(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

bool many_tasks(size_t count, size_t threads)
{
    return count >= 8 * (threads != 0 ? threads : core_count());
}

void run_in_parallel(Job *job, size_t count, size_t threads)
{
    Queue queue = {job, count, 0};
    if (threads == 0)
        threads = count > 1 ? core_count() : 1;
    if (threads > count)
        threads = count;
    pthread_t *others = threads > 1 ? NEW_ZEROED(pthread_t, threads) : NULL;
    size_t started = 0;
    while (others != NULL && started + 1 < threads && pthread_create(&others[started], NULL, work, &queue) == 0)
        started++;
    work(&queue);
    while (started > 0)
        pthread_join(others[--started], NULL);
    free(others);
}
