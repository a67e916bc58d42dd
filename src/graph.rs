//! Strongly connected components, by Tarjan's algorithm without recursion.

/// The components of the graph in which node `n` leads to `edges[n]`. Each comes after all those
/// that it leads to.
pub fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    let mut components = Vec::new();
    // The least height on `stack`, counting from 1, that each node is known to lead back to.
    let mut low = vec![UNSEEN; edges.len()];
    let mut stack = Vec::new();
    for root in 0..edges.len() {
        // A node, its own height, and how many of its edges have been followed.
        let mut path: Vec<(usize, usize, usize)> = Vec::new();
        let mut entering = (low[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                stack.push(node);
                low[node] = stack.len();
                path.push((node, stack.len(), 0));
            }
            let Some((node, height, followed)) = path.last_mut() else { break };
            match edges[*node].get(*followed) {
                Some(&next) if low[next] == UNSEEN => entering = Some(next),
                Some(&next) => {
                    low[*node] = low[*node].min(low[next]);
                    *followed += 1;
                }
                None => {
                    if low[*node] == *height {
                        let component = stack.split_off(*height - 1);
                        component.iter().for_each(|&member| low[member] = DONE);
                        components.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    components
}

#[cfg(test)]
mod tests {
    use super::components;

    #[test]
    fn components_come_after_those_that_they_reach() {
        let edges = [vec![1], vec![2, 3], vec![1], vec![4], vec![], vec![0, 5]];
        assert_eq!(components(&edges), [vec![4], vec![3], vec![1, 2], vec![0], vec![5]]);
    }
}
