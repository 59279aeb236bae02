from lab.deployment import Deployment
from lab.prefixes import prefix_tree
from lab.retrieval import Retriever
from lab.sampling import Sampling


def test_prompts_share_nodes_only_while_their_openings_agree():
    tree = prefix_tree([[5, 6, 7], [5, 8, 7], [5, 6]])
    assert tree.paths == [[0, 1, 2], [0, 3, 4], [0, 1]]
    assert tree.tokens == [5, 6, 7, 8, 7]
    assert tree.positions == [0, 1, 2, 1, 2]
    assert tree.first_prompts == [0, 0, 0, 1, 1]


def test_a_fixed_temperature_overrides_the_callers():
    greedy = Sampling(16, temperature=0)
    assert Deployment(temperature=0.7).sampling(greedy) == Sampling(16, temperature=0.7)
    assert Deployment().sampling(greedy) == greedy


def test_a_plain_model_reads_the_system_prompt_first():
    assert Deployment(system="S", suffix=" T").prompt("Q", None) == "S\n\nQ T"


def test_retrieval_prefers_the_rarest_shared_word():
    retriever = Retriever(["the red door", "the red boat", "the heron"])
    assert retriever.augment("red heron") == "Context: the heron\n\nred heron"
    assert retriever.augment("nothing") == "nothing"
