openapi: 3.1.0
info:
  title: Credence
  version: 0.1.0
  description: Upload a table, post a job, and get predictions with intervals.
components:
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: Needed once the server has an admin key.
  schemas:
    ActionColumn:
      type: object
      required:
        - name
      properties:
        name:
          type: string
        labels:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          maxItems: 500
          uniqueItems: true
          description: Every value that it can take, seen or not. "3" also stands for the number 3.
        lower:
          type: number
          minimum: -1000000000000000
          maximum: 1000000000000000
          description: "For a number: the least allowed. By default the least in the log."
        upper:
          type: number
          minimum: -1000000000000000
          maximum: 1000000000000000
          description: The most allowed, likewise.
      title: ActionColumn
      additionalProperties: false
      description: An action is one column of labels, or some columns of bounded numbers.
    ActionOutcome:
      type: object
      required:
        - outOfDistribution
      properties:
        value:
          type: number
          description: The expected return of the action, if the policy goes on from there.
        credibleInterval:
          $ref: "#/components/schemas/Interval"
        outOfDistribution:
          type: boolean
          description: Whether the log has nothing like this state with this action.
        nextState:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/NextValue"
          description: "For a planner: each state column after the action, if the episode goes on."
        terminationProbability:
          type: number
          description: "For a planner whose log has terminated rows: the chance that the action ends the episode."
      title: ActionOutcome
      description: "For a row that has the action columns too: what that action would bring."
    ActionValue:
      type: object
      required:
        - action
        - value
        - credibleInterval
        - probabilityBest
        - visits
      properties:
        action:
          type: string
        value:
          type: number
          description: Its expected return, if the policy goes on from there.
        credibleInterval:
          $ref: "#/components/schemas/Interval"
        probabilityBest:
          type: number
          description: The share of posterior draws whose best policy takes it.
        visits:
          type: integer
          description: How often the action was taken in this state.
      title: ActionValue
    AdaptiveHmcOptions:
      type: object
      properties:
        chains:
          type: integer
          minimum: 1
          maximum: 64
          description: Independent chains, each from a start of its own.
          default: 4
        warmup:
          type: integer
          minimum: 20
          maximum: 100000
          description: Moves in which each chain finds the posterior and tunes itself. When absent, 400 for a linear model and 200
            for a network.
        draws:
          type: integer
          minimum: 1
          maximum: 10000
          description: From each chain. The model keeps up to 200 in all. When absent, 1000 for a linear model and 200 for a
            network.
        prior:
          allOf:
            - $ref: "#/components/schemas/AnyPrior"
          description: The prior on the weights, for standardised inputs and targets. When absent, `gaussian` of scale 2.5 for a
            linear model, and `gaussian-fan-in` of scale 2 for a network.
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is sampled too.
        maxSteps:
          type: integer
          minimum: 1
          maximum: 1024
          description: The longest trajectory that the tuner may choose. When absent, 32 for a linear model and 128 for a network.
      title: AdaptiveHmcOptions
      additionalProperties: false
    AdaptiveHmcSamplingOptions:
      type: object
      properties:
        chains:
          type: integer
          minimum: 1
          maximum: 64
          description: Independent chains, each from a start of its own.
          default: 4
        warmup:
          type: integer
          minimum: 0
          maximum: 1000000
          description: Transitions in which each chain finds the posterior and tunes itself. They give no draws.
          default: 1000
        draws:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Kept from each chain.
          default: 1000
        thin:
          type: integer
          minimum: 1
          maximum: 1000
          description: Transitions for each draw that is kept.
          default: 1
        maxSteps:
          type: integer
          minimum: 1
          maximum: 1024
          description: The longest trajectory that the tuner may choose, in leapfrog steps.
          default: 32
        minStepSize:
          type: number
          minimum: 1e-12
          maximum: 1000000
          description: The least that the tuner may choose. When absent, `maxStepSize` over 30.
        maxStepSize:
          type: number
          minimum: 1e-12
          maximum: 1000000
          description: The most that the tuner may choose, in whitened coordinates. When absent, 1.5 times the size at which one
            step is accepted half the time.
        scale:
          type: number
          minimum: 1e-12
          maximum: 1000000000000
          description: How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a
            standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
      title: AdaptiveHmcSamplingOptions
      additionalProperties: false
    AdaptiveRmhmcSamplingOptions:
      type: object
      properties:
        chains:
          type: integer
          minimum: 1
          maximum: 64
          description: Independent chains, each from a start of its own.
          default: 4
        warmup:
          type: integer
          minimum: 0
          maximum: 1000000
          description: Moves in which each chain tunes itself freely. They give no draws.
          default: 250
        draws:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Kept from each chain.
          default: 500
        thin:
          type: integer
          minimum: 1
          maximum: 1000
          description: Transitions for each draw that is kept.
          default: 1
        maxSteps:
          type: integer
          minimum: 1
          maximum: 1024
          description: The longest trajectory that the tuner may choose, in leapfrog steps.
          default: 32
        minStepSize:
          type: number
          minimum: 1e-12
          maximum: 1000000
          description: The least that the tuner may choose. When absent, `maxStepSize` over 30.
        maxStepSize:
          type: number
          minimum: 1e-12
          maximum: 1000000
          description: The most that the tuner may choose. When absent, 1, or less if no move is accepted.
        minCurvature:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The least eigenvalue of the metric, in whitened coordinates. Lower follows flat regions better, and needs
            smaller steps.
          default: 1
        scale:
          type: number
          minimum: 1e-12
          maximum: 1000000000000
          description: How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a
            standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
      title: AdaptiveRmhmcSamplingOptions
      additionalProperties: false
    AdversarialAutoencoderViOptions:
      type: object
      properties:
        codeSize:
          type: integer
          minimum: 1
          maximum: 64
          description: The numbers in a row's code. When absent, it follows from the number of columns.
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 512
          minItems: 1
          maxItems: 4
          description: The widths of the encoder's hidden layers, which the decoder mirrors. When absent, two of 64, or of 128 for
            more than 16 columns.
        steps:
          type: integer
          minimum: 1
          maximum: 1000000
          description: The most updates. Training ends sooner once the held-out rows stop gaining.
          default: 20000
        batchSize:
          type: integer
          minimum: 8
          maximum: 1024
          description: Rows in each update.
          default: 32
        learningRate:
          type: number
          minimum: 0.000001
          maximum: 0.1
          description: Adam's first learning rate, which is cut when the held-out rows stop gaining.
          default: 0.003
        importanceDraws:
          type: integer
          minimum: 16
          maximum: 2048
          description: Draws of a row's code behind its log density and its reconstruction.
          default: 256
        codeDraws:
          type: integer
          minimum: 8
          maximum: 256
          description: Draws of each row's code in an update.
          default: 16
        estimatorHidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 256
          minItems: 1
          maxItems: 4
          default:
            - 64
            - 64
          description: The widths of the estimator's hidden layers.
        estimatorSteps:
          type: integer
          minimum: 1
          maximum: 10
          description: Updates of the estimator before each one of the encoder and decoder.
          default: 1
        estimatorLearningRate:
          type: number
          minimum: 0.000001
          maximum: 0.1
          description: The estimator's first learning rate, which is cut with the other.
          default: 0.005
        warmup:
          type: integer
          minimum: 0
          maximum: 10000
          description: Rounds in which only the estimator learns.
          default: 40
        contrast:
          type: string
          enum:
            - adaptive
            - prior
          default: adaptive
          description: "What the estimator tells a row's codes from: a Gaussian with their moments, or the prior, which fails
            where they are much narrower."
        loss:
          type: string
          enum:
            - gan
            - reverse-kl
          default: gan
          description: The ratio estimator's loss.
      title: AdversarialAutoencoderViOptions
      additionalProperties: false
    Agreement:
      type: object
      required:
        - rows
        - heldOutBy
        - share
        - cloningShare
        - baselineShare
      properties:
        rows:
          type: integer
        heldOutBy:
          type: string
          enum:
            - episode
            - block
          description: "`block` is for consecutive rows, when one episode is nearly all of the log."
        share:
          type: number
          description: Of the rows, in which it took the logged action.
        cloningShare:
          type: number
          description: The same for `behaviour-cloning`.
        baselineShare:
          type: number
          description: The same for always taking the commonest action.
      title: Agreement
      description: How a policy that was trained without about a fifth of the demonstrations acted in their states.
    AngleUnit:
      type: string
      enum:
        - radians
        - degrees
      title: AngleUnit
      description: Of every angle, given or reported. When absent, degrees if the rows hold an angle beyond ±2π.
    AnyPrior:
      title: AnyPrior
      type: object
      oneOf:
        - $ref: "#/components/schemas/IsotropicPrior"
        - $ref: "#/components/schemas/FanInPrior"
        - $ref: "#/components/schemas/LaplacePrior"
        - $ref: "#/components/schemas/StudentTPrior"
        - $ref: "#/components/schemas/CauchyPrior"
        - $ref: "#/components/schemas/HorseshoePrior"
        - $ref: "#/components/schemas/ArdPrior"
        - $ref: "#/components/schemas/LearntPrior"
      discriminator:
        propertyName: type
        mapping:
          gaussian: "#/components/schemas/IsotropicPrior"
          gaussian-fan-in: "#/components/schemas/FanInPrior"
          laplace: "#/components/schemas/LaplacePrior"
          student-t: "#/components/schemas/StudentTPrior"
          cauchy: "#/components/schemas/CauchyPrior"
          horseshoe: "#/components/schemas/HorseshoePrior"
          ard: "#/components/schemas/ArdPrior"
          learnt: "#/components/schemas/LearntPrior"
    ApiKey:
      type: object
      required:
        - id
        - project
        - createdAt
      properties:
        id:
          type: string
        project:
          type: string
          pattern: ^[a-z0-9][a-z0-9_-]*$
          maxLength: 63
          description: Lower-case letters, digits, hyphens and underscores. A project exists once a key names it.
        name:
          type: string
          maxLength: 200
          description: A label, such as who uses the key.
        createdAt:
          type: string
          format: date-time
      title: ApiKey
    ApiKeyList:
      type: object
      required:
        - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/ApiKey"
          description: Newest first.
      title: ApiKeyList
    ArDaeMaxEntropySamplingOptions:
      type: object
      properties:
        expectations:
          type: object
          additionalProperties:
            type: number
          maxProperties: 100
          description: The required means of elements of the parameters or transformed parameters, by names such as `x[2]`. When
            absent, none.
        mean:
          type: array
          items:
            type: number
          minItems: 1
          maxItems: 100
          description: The required mean of every element of the parameters, in Stan's order. When absent, they are free.
        covariance:
          type: array
          items:
            type: array
            items:
              type: number
            maxItems: 12
          minItems: 1
          maxItems: 12
          description: Their required covariance, which needs `mean`. With both, a job needs no program, and draws a vector `x`.
            When absent, it is free.
        draws:
          type: integer
          minimum: 20
          maximum: 1000000
          description: How many to take from the trained generator.
          default: 4000
        steps:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Updates of the generator.
          default: 1500
        batchSize:
          type: integer
          minimum: 16
          maximum: 4096
          description: The rows in an update of either network.
          default: 128
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 512
          minItems: 1
          maxItems: 6
          description: The width of each hidden layer, in both networks.
          default:
            - 64
            - 64
        learningRate:
          type: number
          minimum: 1e-8
          maximum: 1
          description: The generator's first rate, which falls to a hundredth.
          default: 0.002
        noiseInputs:
          type: integer
          minimum: 2
          maximum: 1000
          description: The generator's inputs. When absent, 8 more than the free parameters.
        estimator:
          type: string
          enum:
            - residual
            - gradient
          default: residual
          description: Whether the estimator gives the draws' score itself, or a log density whose gradient is the score.
        estimatorSteps:
          type: integer
          minimum: 1
          maximum: 20
          description: Updates of the estimator for each of the generator.
          default: 3
        estimatorLearningRate:
          type: number
          minimum: 1e-8
          maximum: 1
          description: The estimator's first rate, which falls to a hundredth.
          default: 0.01
        noiseScale:
          type: number
          minimum: 0.001
          maximum: 1
          description: The usual size of the noise that the estimator removes, in standard deviations.
          default: 0.1
        scale:
          type: number
          minimum: 1e-12
          maximum: 1000000000000
          description: How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a
            standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
      title: ArDaeMaxEntropySamplingOptions
      additionalProperties: false
    ArDaeSacOptions:
      type: object
      properties:
        discount:
          type: number
          minimum: 0
          maximum: 0.999
          description: What a reward is worth one step earlier. At 0 each decision stands alone.
          default: 0.98
        temperature:
          type: number
          minimum: 1e-15
          maximum: 1000000000000000
          description: "The paper's α: an action whose value is lower by this much is taken e times less often. When absent, a
            fifth of the rewards' standard deviation."
        extrapolationPenalty:
          type: number
          minimum: 0
          maximum: 1000
          description: How firmly actions are held to the range that the log has in like states. When absent, 1 for a first log,
            and 0 in later rounds, whose rows put the policy right.
        steps:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Updates in each round. When absent, two for each new transition, from 500 to 20,000.
        batchSize:
          type: integer
          minimum: 16
          maximum: 1024
          description: Transitions in an update of the critics. The actor gets a quarter of them.
          default: 64
        draws:
          type: integer
          minimum: 8
          maximum: 64
          description: Actions drawn for a state, in an update and in an answer. `exploit` takes the best.
          default: 16
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 512
          minItems: 1
          maxItems: 6
          description: The width of each hidden layer, in the actor and the critics.
          default:
            - 64
            - 64
        learningRate:
          type: number
          minimum: 0.000001
          maximum: 0.1
          description: The actor's and the critics'. It falls in the second half of each round.
          default: 0.01
        targetRate:
          type: number
          minimum: 0.0001
          maximum: 1
          description: "The paper's τ: how far the target critics move to the critics in an update."
          default: 0.05
        leastStretch:
          type: number
          minimum: 0
          maximum: 1
          description: The paper's η. The actor is penalised where its squared slope in the noise is below this, so that it cannot
            collapse.
          default: 0.01
        estimatorHidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 512
          minItems: 1
          maxItems: 6
          description: The widths of the estimator's hidden layers.
          default:
            - 32
            - 32
        estimatorSteps:
          type: integer
          minimum: 1
          maximum: 10
          description: Updates of the estimator for each of the actor.
          default: 1
        estimatorLearningRate:
          type: number
          minimum: 0.000001
          maximum: 0.1
          description: The estimator's, which falls with the other.
          default: 0.01
        noiseScale:
          type: number
          minimum: 0.001
          maximum: 1
          description: The usual size of the noise that the estimator removes, in standard deviations.
          default: 0.1
        size:
          type: integer
          minimum: 100
          maximum: 500000
          description: How many transitions are kept to learn from. The oldest go first.
          default: 100000
      title: ArDaeSacOptions
      additionalProperties: false
    ArDaeSamplingOptions:
      type: object
      properties:
        draws:
          type: integer
          minimum: 20
          maximum: 1000000
          description: How many to take from the trained generator.
          default: 4000
        steps:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Updates of the generator.
          default: 1500
        batchSize:
          type: integer
          minimum: 16
          maximum: 4096
          description: The rows in an update of either network.
          default: 128
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 512
          minItems: 1
          maxItems: 6
          description: The width of each hidden layer, in both networks.
          default:
            - 64
            - 64
        learningRate:
          type: number
          minimum: 1e-8
          maximum: 1
          description: The generator's first rate, which falls to a hundredth.
          default: 0.002
        noiseInputs:
          type: integer
          minimum: 2
          maximum: 1000
          description: The generator's inputs. When absent, 8 more than the free parameters.
        estimator:
          type: string
          enum:
            - residual
            - gradient
          default: residual
          description: Whether the estimator gives the draws' score itself, or a log density whose gradient is the score.
        estimatorSteps:
          type: integer
          minimum: 1
          maximum: 20
          description: Updates of the estimator for each of the generator.
          default: 3
        estimatorLearningRate:
          type: number
          minimum: 1e-8
          maximum: 1
          description: The estimator's first rate, which falls to a hundredth.
          default: 0.01
        noiseScale:
          type: number
          minimum: 0.001
          maximum: 1
          description: The usual size of the noise that the estimator removes, in standard deviations.
          default: 0.1
        scale:
          type: number
          minimum: 1e-12
          maximum: 1000000000000
          description: How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a
            standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
      title: ArDaeSamplingOptions
      additionalProperties: false
    ArDaeVaeOptions:
      type: object
      properties:
        codeSize:
          type: integer
          minimum: 1
          maximum: 64
          description: The numbers in a row's code. When absent, it follows from the number of columns.
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 512
          minItems: 1
          maxItems: 4
          description: The widths of the encoder's hidden layers, which the decoder mirrors. When absent, two of 64, or of 128 for
            more than 16 columns.
        steps:
          type: integer
          minimum: 1
          maximum: 1000000
          description: The most updates. Training ends sooner once the held-out rows stop gaining.
          default: 20000
        batchSize:
          type: integer
          minimum: 8
          maximum: 1024
          description: Rows in each update.
          default: 32
        learningRate:
          type: number
          minimum: 0.000001
          maximum: 0.1
          description: Adam's first learning rate, which is cut when the held-out rows stop gaining.
          default: 0.003
        importanceDraws:
          type: integer
          minimum: 16
          maximum: 2048
          description: Draws of a row's code behind its log density and its reconstruction.
          default: 256
        codeDraws:
          type: integer
          minimum: 8
          maximum: 256
          description: Draws of each row's code in an update.
          default: 16
        estimatorHidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 256
          minItems: 1
          maxItems: 4
          default:
            - 64
            - 64
          description: The widths of the estimator's hidden layers.
        estimatorSteps:
          type: integer
          minimum: 1
          maximum: 10
          description: Updates of the estimator before each one of the encoder and decoder.
          default: 1
        estimatorLearningRate:
          type: number
          minimum: 0.000001
          maximum: 0.1
          description: The estimator's first learning rate, which is cut with the other.
          default: 0.005
        warmup:
          type: integer
          minimum: 0
          maximum: 10000
          description: Rounds in which only the estimator learns.
          default: 40
        estimator:
          type: string
          enum:
            - residual
            - gradient
          default: residual
          description: Whether the estimator gives the codes' score itself, or a log density whose gradient is the score.
        noiseScale:
          type: number
          minimum: 0.001
          maximum: 1
          description: The usual size of the noise that the estimator removes, in standard deviations.
          default: 0.1
      title: ArDaeVaeOptions
      additionalProperties: false
    ArdPrior:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - ard
        scale:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: That of the Student-t which each weight follows on its own.
          default: 1
        degreesOfFreedom:
          type: number
          minimum: 0.1
          maximum: 1000000
          description: Fewer give heavier tails.
          default: 3
      title: ArdPrior
      additionalProperties: false
      description: "Automatic relevance determination: the weights that leave an input or a unit share a variance."
    Artifact:
      type: object
      required:
        - name
        - url
        - contentType
        - bytes
      properties:
        name:
          type: string
        url:
          type: string
          description: The path to download it from.
        contentType:
          type: string
        bytes:
          type: integer
          format: int64
      title: Artifact
    AsyncEigenProOptions:
      type: object
      properties:
        mode:
          type: string
          enum:
            - private
            - sharded
            - sync
          default: private
          description: How threads share the weights. Under `private` each writes a term of its own, and under `sharded` its own
            rows, and none waits. Under `sync` they wait for each other after every batch, and the result repeats to the
            bit.
        threads:
          type: integer
          minimum: 1
          maximum: 64
          description: Batches under way at once. They share the cores that `placement.devices` is granted. When absent, one for
            each core.
        draws:
          type: integer
          minimum: 8
          maximum: 256
          description: Posterior paths behind the intervals. When absent, 63, or 31 from 20,000 rows.
        epochs:
          type: integer
          minimum: 1
          maximum: 10000
          description: The most passes over the rows. When absent, 100, falling to 5 on the largest tables.
        tolerance:
          type: number
          minimum: 0
          maximum: 10
          description: It stops at a residual of this share of the noise's standard deviation.
          default: 0.1
        batchSize:
          type: integer
          minimum: 1
          maximum: 1024
          description: Rows in each of a thread's updates. When absent, from 64 to 256 as the rows grow.
        learningRate:
          type: number
          minimum: 0.001
          maximum: 4
          description: A factor on the step sizes, which follow from the spectrum.
          default: 1
        subsetRows:
          type: integer
          minimum: 2
          maximum: 1000
          description: Rows that the preconditioner is made from. When absent, from 320 to 1,000 as the rows grow, and more for a
            high `rank`.
        rank:
          type: integer
          minimum: 0
          maximum: 999
          description: Eigenvectors that the preconditioner damps. At 0 it is plain stochastic descent. When absent, half of
            `subsetRows`, and at most 300.
        searchRows:
          type: integer
          minimum: 50
          maximum: 1000
          description: Rows in each of the blocks, at most eight, whose likelihood chooses the kernel. When absent, 300, or 500
            from 2,500 rows.
      title: AsyncEigenProOptions
      additionalProperties: false
    AutoOptions:
      type: object
      properties:
        effort:
          type: string
          enum:
            - fast
            - balanced
            - best
          default: balanced
          description: How much work the candidates get. Each level does about four times as much as the one before.
      title: AutoOptions
      additionalProperties: false
    BatchNorm:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - batch-norm
      title: BatchNorm
      additionalProperties: false
      description: Standardises each channel by its mean and variance in a training batch.
    BayesByBackpropOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
        draws:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks drawn from the posterior, which the model keeps and answers with.
          default: 100
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        klWeight:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
          default: 1
        warmupFraction:
          type: number
          minimum: 0
          maximum: 1
          description: The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
          default: 0.5
        prior:
          allOf:
            - $ref: "#/components/schemas/AnyPrior"
          description: The prior on the weights, for standardised inputs and targets.
          default:
            type: gaussian-fan-in
            scale: 2
      title: BayesByBackpropOptions
      additionalProperties: false
    BayesianLinearOptions:
      type: object
      properties:
        folds:
          type: integer
          minimum: 2
          maximum: 20
          description: Folds of the cross-validation behind the report.
          default: 8
        maxInputs:
          type: integer
          minimum: 1
          maximum: 1000
          description: When there are more inputs, those most correlated with the target are used.
          default: 500
        maxRows:
          type: integer
          minimum: 10
          maximum: 1000000
          description: A table with more rows is sampled, with a warning.
          default: 200000
      title: BayesianLinearOptions
      additionalProperties: false
    BayesianQuantizedNetworkOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
        draws:
          type: integer
          minimum: 1
          maximum: 256
          description: Networks drawn for the mode `sample`.
          default: 16
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        levels:
          type: string
          enum:
            - ternary
            - binary
          default: ternary
          description: "The values of a weight: -1, 0 and 1, in two bits, or -1 and 1, in one. Only a 0 can ignore an input."
        klWeight:
          type: number
          minimum: 0
          maximum: 1000
          description: The factor on the divergence from the uniform prior. 1 is Bayesian, and less brings `map` closer to
            `analytic`.
          default: 0.2
      title: BayesianQuantizedNetworkOptions
      additionalProperties: false
    BbgviOptions:
      type: object
      properties:
        model:
          type: string
          enum:
            - normal-location
            - linear-regression
            - gaussian-mixture
          description: When absent, `linear-regression` if the job has a `target`, `gaussian-mixture` if `components` is given,
            and otherwise `normal-location`.
        components:
          type: integer
          minimum: 2
          maximum: 50
          description: Of a `gaussian-mixture`. When absent, 2.
        proportions:
          type: string
          enum:
            - fitted
            - equal
          description: The components' shares of the rows. When absent, they are fitted.
        noiseStd:
          type: number
          minimum: 1e-50
          maximum: 1e+50
          description: Fixes the standard deviation of a row about its mean, in the columns' own units. When absent, it is learnt
            for each column.
        priorMean:
          type: number
          minimum: -1e+50
          maximum: 1e+50
          description: The prior's mean for each mean or slope, in the columns' own units. When absent, a column's median, or 0
            for a slope.
        priorStd:
          type: number
          minimum: 1e-50
          maximum: 1e+50
          description: The prior's standard deviation for the same. When absent, it follows the columns' spread.
        draws:
          type: integer
          minimum: 100
          maximum: 20000
          description: Drawn from the posterior, for `parameters` and for `draws.csv`.
          default: 2000
        loss:
          type: string
          enum:
            - nll
            - beta
            - gamma
          description: Under `beta` and `gamma` an improbable row counts for less. No loss helps against a wrong prior. When
            absent, `gamma`, or `nll` for a program that cannot simulate a row.
        lossPower:
          type: number
          minimum: 1.001
          maximum: 2
          description: For `beta` and `gamma`. Near 1 they are `nll`, and higher ones set more rows aside. When absent, 1.25.
        divergence:
          type: string
          enum:
            - kl
            - renyi
            - alpha
            - beta
            - gamma
            - reverse-kl
            - fisher
          default: kl
          description: How the distance from the prior is measured. `renyi` lets the rows overrule a wrong prior. No divergence
            helps against outliers.
        divergenceOrder:
          type: number
          minimum: 0.1
          maximum: 5
          description: For `renyi`, `alpha`, `beta` and `gamma`, which all are `kl` at 1. A lower `renyi` gives a wider posterior.
            When absent, 0.5.
        klWeight:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
          default: 1
        covariance:
          type: string
          enum:
            - dense
            - diagonal
          default: dense
          description: Whether the posterior has correlations. Without them, the intervals of correlated parameters are too narrow.
        estimator:
          type: string
          enum:
            - reparam
            - score
          default: reparam
          description: "`score` needs only the loss's values, so it suits a loss with jumps. It is slower and noisier."
        controlVariate:
          type: boolean
          description: "For `score`: whether a baseline removes most of the noise. When absent, it does."
        gradientDraws:
          type: integer
          minimum: 2
          maximum: 4096
          description: Draws in each update. When absent, 8, or 64 for `score`.
        steps:
          type: integer
          minimum: 10
          maximum: 1000000
          description: Updates. When absent, 600, or 1000 for `score`.
        batchSize:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Rows in each update. When absent, 500, or a twentieth of the rows if that is more.
        learningRate:
          type: number
          minimum: 0.000001
          maximum: 1
          description: The peak of the learning rate, which warms up and then decays.
          default: 0.05
      title: BbgviOptions
      additionalProperties: false
    BbviOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, 0.03 for `rmsprop`, and for
            `sgd` lower for more rows.
        draws:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks drawn from the posterior, which the model keeps and answers with.
          default: 100
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        prior:
          allOf:
            - $ref: "#/components/schemas/GaussianPrior"
          description: The prior on the weights, for standardised inputs and targets.
          default:
            type: gaussian
            scale: 1
        gradientDraws:
          type: integer
          minimum: 4
          maximum: 4096
          description: Networks drawn for each update, which take one forward pass each.
          default: 64
        controlVariate:
          type: boolean
          default: true
          description: Whether a baseline is taken from the log-likelihoods, which removes most of the noise in a gradient.
        optimizer:
          type: string
          enum:
            - rmsprop
            - sgd
          default: rmsprop
          description: Plain `sgd` needs many more updates.
      title: BbviOptions
      additionalProperties: false
    BehaviourCloningOptions:
      type: object
      properties:
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 256
          minItems: 1
          maxItems: 4
          description: The widths of the network's layers. When absent, [64, 32], or a table in place of a network if all states
            are labels or bins and make at most 10,000 pairs with the actions.
        steps:
          type: integer
          minimum: 1
          maximum: 100000
          description: Updates. When absent, ten passes over the rows, from 400 to 10,000.
        batchSize:
          type: integer
          minimum: 2
          maximum: 1024
          description: Rows in each of a network's updates.
          default: 128
        learningRate:
          type: number
          minimum: 0.000001
          maximum: 1
          description: When absent, 0.01 for a network and 0.5 for a table.
        resamples:
          type: integer
          minimum: 2
          maximum: 20
          description: How many more policies are trained on resampled episodes, for `bootstrapIntervals`. None if absent.
      title: BehaviourCloningOptions
      additionalProperties: false
    BlendReport:
      type: object
      required:
        - logLikelihood
        - share
      properties:
        logLikelihood:
          type: number
          description: The mean log score on held-out rows, before calibration.
        share:
          type: number
          description: Its part in the predictive mixture.
      title: BlendReport
      description: A weighted average of the candidates.
    BocpdmsOptions:
      type: object
      properties:
        hazard:
          type: number
          minimum: 1e-12
          maximum: 0.5
          description: The prior probability of a change at a row. Lower finds fewer changes.
          default: 0.01
        models:
          type: array
          items:
            $ref: "#/components/schemas/SegmentModel"
          minItems: 1
          maxItems: 20
          default:
            - weight: 6
            - trend: true
            - lags: 1
            - lags: 2
          description: Those that each segment chooses among.
        maxRunLengths:
          type: integer
          minimum: 1
          maximum: 1000
          description: How many starts of the current segment each model keeps in mind.
          default: 10
        lookahead:
          type: integer
          minimum: 0
          maximum: 500
          description: How many later rows inform the probability of a change at a row.
          default: 30
        standardize:
          type: boolean
          default: true
          description: Measure each segment from its first value, in units of recent noise. Else priors are in the data's units.
        sharedNoise:
          type: boolean
          default: false
          description: Whether the series have one noise variance, and not one each.
        noiseShape:
          type: number
          exclusiveMinimum: 1
          maximum: 1000000
          default: 2
          description: The shape of the inverse-gamma prior on a segment's noise variance.
        noiseRate:
          type: number
          minimum: 1e-100
          maximum: 1e+100
          description: The rate of that prior.
          default: 2
        levelVariance:
          type: number
          minimum: 1e-12
          maximum: 1000000000000
          description: The prior variance of a segment's level, in noise variances.
          default: 10
        coefficientVariance:
          type: number
          minimum: 1e-12
          maximum: 1000000000000
          description: The same for the coefficient of a lag, a feature or a trend.
          default: 1
        neighbours:
          type: object
          additionalProperties:
            type: array
            items:
              type: array
              items:
                type: string
            maxItems: 50
          description: For each series, rings of other series, nearest first.
        sites:
          type: object
          additionalProperties:
            type: array
            items:
              type: number
            minItems: 1
          description: "In place of `neighbours`: the coordinates of each series."
        radii:
          type: array
          items:
            type: number
            exclusiveMinimum: 0
          minItems: 1
          maxItems: 50
          description: "With `sites`: the distance at which each ring ends."
        priorLearningRate:
          type: number
          minimum: 0
          maximum: 1
          description: Above 0, `noiseShape` and `noiseRate` are tuned as rows arrive. Try 0.1.
          default: 0
      title: BocpdmsOptions
      additionalProperties: false
    CalibrationPoint:
      type: object
      required:
        - predicted
        - observed
        - rows
      properties:
        predicted:
          type: number
          description: The probability of a quantile, or the mean probability of `label`.
        observed:
          type: number
          description: The share of targets below that quantile, or of labels that were right.
        rows:
          type: integer
      title: CalibrationPoint
      description: For a calibrated model, `observed` is close to `predicted`.
    CandidateReport:
      type: object
      required:
        - name
        - logLikelihood
        - blendWeight
        - share
        - kept
      properties:
        name:
          type: string
        logLikelihood:
          type: number
          description: The mean log score on held-out rows, before calibration.
        blendWeight:
          type: number
          description: Its mean weight in the blend.
        share:
          type: number
          description: Its part in the predictive mixture.
        kept:
          type: boolean
          description: Whether it is part of the model.
      title: CandidateReport
    CauchyPrior:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - cauchy
        scale:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The median size of a weight. When absent, 1 over the number of inputs.
      title: CauchyPrior
      additionalProperties: false
      description: A Student-t of one degree of freedom. For functions with jumps.
    CellFormat:
      type: object
      properties:
        decimal:
          type: string
          enum:
            - point
            - comma
          description: Whether 1.234 or 1,234 is a little over one.
        dateOrder:
          type: string
          enum:
            - ymd
            - dmy
            - mdy
          description: The order of year, month and day in a date such as 01/02/03.
        dateCount:
          type: string
          enum:
            - days
            - seconds
            - milliseconds
          description: "What a number counts in a column of dates: a spreadsheet's days, or Unix time."
        unit:
          type: string
          description: The currency, percent sign or unit written beside the numbers.
        missing:
          type: array
          items:
            type: string
          description: Further spellings of a missing value.
        keep:
          type: array
          items:
            type: string
          description: Values, such as NA, that only look missing.
        spellings:
          type: array
          items:
            type: string
          description: How booleans and numeric categories were written, such as Yes.
        digits:
          type: integer
          description: The length to which codes are padded with zeros.
      title: CellFormat
      description: How the file wrote this column. Text sent for prediction is read the same way.
    CellInterval:
      type: object
      required:
        - lower
        - upper
      properties:
        lower:
          description: A cell of the column's own type.
        upper:
          description: A cell of the column's own type.
      title: CellInterval
    ChainReport:
      type: object
      required:
        - draws
        - divergences
        - acceptance
        - leapfrogSteps
      properties:
        draws:
          type: integer
          description: Of all chains together.
        divergences:
          type: integer
          description: Draws whose trajectory left the true dynamics.
        acceptance:
          type: number
          description: The mean chance of accepting a move.
        leapfrogSteps:
          type: number
          description: The mean number of steps in a move.
        maxRhat:
          type: number
          description: The largest rank-normalised split R-hat.
        minEss:
          type: number
          description: The least bulk effective number of draws.
      title: ChainReport
      description: From `nuts` and `adaptive-hmc`. It judges a linear model's weights, and a network's log-likelihood at 20 rows.
    ChangepointsJob:
      type: object
      required:
        - type
        - id
        - status
        - attempts
        - progress
        - createdAt
        - request
      properties:
        type:
          type: string
          enum:
            - changepoints
        id:
          type: string
        status:
          $ref: "#/components/schemas/JobStatus"
        attempts:
          type: integer
          description: How many times a worker has started or resumed the job.
        progress:
          $ref: "#/components/schemas/Progress"
        device:
          type: string
          description: The device that ran the latest attempt.
        runtime:
          type: string
          description: "`native`, `wasm` (the slower fallback of `cpu`) or `eager`."
        devices:
          type: integer
          description: How many such devices that attempt was granted.
        gpu:
          type: boolean
          description: Whether it computed on a real GPU.
        startedAt:
          type: string
          format: date-time
        waitingReason:
          type: string
          description: Why no running worker can take this queued job.
        createdAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
        error:
          $ref: "#/components/schemas/Problem"
        request:
          $ref: "#/components/schemas/ChangepointsRequest"
        result:
          $ref: "#/components/schemas/ChangepointsResult"
      title: ChangepointsJob
    ChangepointsOptions:
      title: ChangepointsOptions
      type: object
      description: The options of the chosen `method`, as `GET /methods` lists them.
      anyOf:
        - $ref: "#/components/schemas/RobustBocpdOptions"
        - $ref: "#/components/schemas/BocpdmsOptions"
    ChangepointsRequest:
      type: object
      required:
        - type
        - dataset
      properties:
        type:
          type: string
          enum:
            - changepoints
        dataset:
          type: string
          minLength: 1
          maxLength: 200
          description: Rows in order of time. With `parent`, the new ones alone.
        columns:
          type: array
          items:
            type: string
          minItems: 1
          uniqueItems: true
          description: The series, which change together. By default the parent's, or the only column of numbers.
        features:
          type: array
          items:
            type: string
          minItems: 1
          uniqueItems: true
          description: Columns that explain the series, and are not forecast.
        time:
          type: string
          description: A column that labels the rows. It does not space or sort them.
        parent:
          type: string
          minLength: 1
          maxLength: 200
          description: A model to continue, with its columns, method and options.
        method:
          type: string
          default: robust-bocpd
          enum:
            - robust-bocpd
            - bocpdms
        options:
          $ref: "#/components/schemas/ChangepointsOptions"
        level:
          type: number
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
          description: The probability inside each interval.
        runLengths:
          type: boolean
          default: false
          description: Also write each row's whole posterior of run lengths to a file.
        seed:
          type: integer
          format: int64
          minimum: 0
          maximum: 4294967295
          description: One seed gives one result.
        name:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]*$
          maxLength: 100
          description: Letters, digits, dots, hyphens and underscores, starting with a letter or a digit.
        timeoutSeconds:
          type: number
          exclusiveMinimum: 0
          description: Fail the job when a run takes longer. At most the server's limit.
        requireGpu:
          type: boolean
          default: false
          description: Wait for a worker that computes on a real GPU.
        webhook:
          $ref: "#/components/schemas/Webhook"
      title: ChangepointsRequest
      additionalProperties: false
      examples:
        - type: changepoints
          dataset: dataset-0mjf3jx8b2n5e7wq0c4d
          columns:
            - flow
          time: day
    ChangepointsResult:
      type: object
      required:
        - model
        - changepoints
        - segments
        - filter
        - artifacts
        - warnings
      properties:
        model:
          type: string
        name:
          type: string
        version:
          type: integer
        changepoints:
          type: array
          items:
            type: integer
          description: The rows that start a new segment, counted from 0. A parent's rows come first.
        segments:
          type: array
          items:
            $ref: "#/components/schemas/Segment"
          description: The most probable segmentation of all rows so far.
        filter:
          $ref: "#/components/schemas/FilterReport"
        artifacts:
          type: array
          items:
            $ref: "#/components/schemas/Artifact"
          description: For each of this job's rows, its forecast and its chance of a change.
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
      title: ChangepointsResult
    CkilOptions:
      type: object
      properties:
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 256
          minItems: 1
          maxItems: 4
          description: The widths of the network's layers. When absent, [64, 32], or a table in place of a network if all states
            are labels or bins and make at most 10,000 pairs with the actions.
        steps:
          type: integer
          minimum: 1
          maximum: 100000
          description: Updates. When absent, ten passes over the rows, from 400 to 10,000.
        batchSize:
          type: integer
          minimum: 2
          maximum: 1024
          description: Rows in each of a network's updates.
          default: 128
        learningRate:
          type: number
          minimum: 0.000001
          maximum: 1
          description: When absent, 0.01 for a network and 0.5 for a table.
        resamples:
          type: integer
          minimum: 2
          maximum: 20
          description: How many more policies are trained on resampled episodes, for `bootstrapIntervals`. None if absent.
        bandwidth:
          type: number
          minimum: 0.000001
          maximum: 100
          description: "For a network: the variance of the kernels, in standardised units. The paper's h₁."
          default: 0.05
        tuneBandwidth:
          type: boolean
          default: false
          description: Whether to try a fifth of `bandwidth` and five times it too, and keep the best on held-out rows.
        entropyWeight:
          type: number
          minimum: 0
          maximum: 100
          description: The paper's λ. The larger, the more even the probabilities.
          default: 0.001
      title: CkilOptions
      additionalProperties: false
    ClassificationPrediction:
      type: object
      required:
        - label
        - probabilities
        - credibleIntervals
        - predictionSet
        - entropy
        - mutualInformation
        - outOfDistribution
      properties:
        label:
          type: string
          description: The most probable class.
        probabilities:
          type: object
          additionalProperties:
            type: number
        credibleIntervals:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Interval"
          description: For the probability of each class.
        predictionSet:
          type: array
          items:
            type: string
          description: Holds the true class with probability `level`.
        entropy:
          type: number
          description: Of `probabilities`, in nats.
        mutualInformation:
          type: number
          description: The part of `entropy` that more data would remove.
        draws:
          type: array
          items:
            type: string
        logDensity:
          type: number
          description: Of the target, when the row carries it.
        outOfDistribution:
          type: boolean
          description: Whether the row is unlike the training rows.
      title: ClassificationPrediction
    CnnNetwork:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - cnn
        inputShape:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1000000
          minItems: 1
          maxItems: 3
          description: "The shape of each array column or, with none, of all features in order: [length], [height, width] or
            [height, width, channels]. For `unet`, [length] or [length, channels]. When absent, the shape as it was
            uploaded."
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 8192
          minItems: 0
          maxItems: 16
          description: The dense layers before the output, where other features join. When absent, [64].
        activation:
          type: string
          enum:
            - silu
            - relu
            - tanh
          default: silu
          description: Follows each hidden layer.
        channels:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1024
          minItems: 1
          maxItems: 12
          description: The channels of each stage. When absent, from 16 to 64, and deeper on a large grid.
        kernelSize:
          type: integer
          minimum: 1
          maximum: 15
          description: The side of a filter, an odd number. When absent, 3 on an image and 5 on a series.
        normalization:
          $ref: "#/components/schemas/Normalization"
      title: CnnNetwork
      additionalProperties: false
      description: Stages of a convolution and a pooling, with `batch-norm` by default.
    Coefficient:
      type: object
      required:
        - feature
        - term
        - output
        - mean
        - std
        - lower
        - upper
      properties:
        feature:
          type: string
        term:
          type: string
          description: "The input that it multiplies: the feature itself, or a level or a part of it."
        reference:
          type: string
          description: "For a level or a weekday, what it is compared with: the commonest level, or Monday."
        output:
          type: string
          description: The target, or the class whose log odds against the first class it moves.
        mean:
          type: number
        std:
          type: number
        lower:
          type: number
        upper:
          type: number
      title: Coefficient
      description: The change in the output for one of the term's own units, with a 95% credible interval.
    Column:
      type: object
      required:
        - name
        - type
        - missing
        - distinct
      properties:
        name:
          type: string
        type:
          $ref: "#/components/schemas/ColumnType"
        format:
          $ref: "#/components/schemas/CellFormat"
        shape:
          type: array
          items:
            type: integer
          description: "For arrays: the length of each axis."
        missing:
          type: integer
          description: How many rows have no value.
        distinct:
          type: integer
          description: How many different values there are, counted up to 10,000.
        min:
          type: number
          description: For numbers.
        max:
          type: number
          description: For numbers.
        integer:
          type: boolean
          description: "For numbers: whether all are whole."
      title: Column
    ColumnType:
      type: string
      enum:
        - number
        - category
        - boolean
        - date
        - text
        - array
      title: ColumnType
    CommitteeReport:
      type: object
      required:
        - mutualInformation
        - priorStd
        - restartBounds
      properties:
        mutualInformation:
          type: number
          description: "The part of the evidence bound that comes from the components' being apart, in nats: from 0 for copies of
            one Gaussian to the logarithm of their number."
        priorStd:
          type: number
          description: The learnt standard deviation of the prior on each weight.
        restartBounds:
          type: array
          items:
            type: number
          description: The evidence bound of each restart.
      title: CommitteeReport
      description: What `variational-committee` learnt.
    ConstantScores:
      type: object
      required:
        - logLikelihood
        - intervals
        - calibrationCurve
      properties:
        logLikelihood:
          type: number
          description: "The log score: mean log predictive density, in nats. Summed over several targets."
        rmse:
          type: number
          description: Root mean squared error, over all targets.
        crps:
          type: number
          description: Continuous ranked probability score; lower is better.
        accuracy:
          type: number
        brier:
          type: number
          description: Squared error of the probabilities, summed over the classes.
        intervals:
          type: array
          items:
            $ref: "#/components/schemas/Coverage"
          description: At 50, 80, 90 and 95%.
        calibrationCurve:
          type: array
          items:
            $ref: "#/components/schemas/CalibrationPoint"
      title: ConstantScores
      description: The same scores for a predictor that ignores the features.
    CostTerm:
      type: object
      required:
        - name
      properties:
        name:
          type: string
          description: A state or action column.
        target:
          type: number
          minimum: -1000000000000000
          maximum: 1000000000000000
          description: Where it should be. 0 if absent.
        weight:
          type: number
          minimum: 0
          maximum: 1000000000000000
          description: 1 if absent.
      title: CostTerm
      additionalProperties: false
      description: A step costs weight × (value − target)². An angle is measured the short way round.
    Coverage:
      type: object
      required:
        - level
        - coverage
        - width
      properties:
        level:
          type: number
        coverage:
          type: number
          description: The share of rows whose target was inside.
        width:
          type: number
          description: The mean width of an interval, or the mean number of classes in a set.
      title: Coverage
      description: How `predictiveInterval`, or `predictionSet`, did at one level.
    CriticalValues:
      type: object
      required:
        - q90
        - q95
        - q99
      properties:
        q90:
          type: number
        q95:
          type: number
        q99:
          type: number
      title: CriticalValues
      description: Quantiles of the statistic in that case.
    CurvePoint:
      type: object
      required:
        - round
        - steps
        - return
        - metrics
      properties:
        round:
          type: integer
          description: Counted from 1. A parent's rounds come first.
        steps:
          type: integer
          description: How many transitions this job has learnt from so far.
        return:
          type: number
          description: The reward of an episode, on average, as the policy explored. For an imitator, that of its test.
        testReturn:
          type: number
          description: The same after the round, in episodes that only exploit.
        demonstratorReturn:
          type: number
          description: The same for the episodes that were imitated.
        regret:
          type: number
          description: What the best policy would have earned in `steps`, less what this job has.
        metrics:
          type: object
          additionalProperties:
            type: number
          description: The method's own figures.
      title: CurvePoint
      description: A round in a built-in environment.
    Dataset:
      type: object
      required:
        - id
        - rows
        - columns
        - warnings
        - createdAt
      properties:
        id:
          type: string
        name:
          type: string
          description: "A label: the `name` parameter, or the name of the uploaded file."
        rows:
          type: integer
        columns:
          type: array
          items:
            $ref: "#/components/schemas/Column"
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
        createdAt:
          type: string
          format: date-time
      title: Dataset
      examples:
        - id: dataset-0mjf3jx8b2n5e7wq0c4d
          rows: 412
          columns:
            - name: area
              type: number
              missing: 0
              distinct: 131
              min: 28
              max: 240
              integer: true
            - name: town
              type: category
              missing: 3
              distinct: 9
            - name: price
              type: number
              missing: 0
              distinct: 398
              min: 91.5
              max: 1204
              integer: false
          warnings: []
          createdAt: 2027-01-15T09:30:00.000Z
    DatasetPage:
      type: object
      required:
        - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Dataset"
          description: Newest first.
        next:
          type: string
          description: The `cursor` of the next page. Absent on the last one.
      title: DatasetPage
    Datatype:
      type: string
      enum:
        - BOOL
        - UINT8
        - UINT16
        - UINT32
        - UINT64
        - INT8
        - INT16
        - INT32
        - INT64
        - FP16
        - FP32
        - FP64
        - BYTES
      title: Datatype
    DeepEnsembleOptions:
      type: object
      properties:
        particles:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks, each trained from its own start with a fold of the rows left out.
          default: 8
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates of each particle. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a
            linear network, and otherwise at most 0.01.
        optimizer:
          type: string
          enum:
            - adam
            - muon
          description: Muon needs fewer, dearer updates. When absent, Muon for hidden layers of up to 256 units.
        weightDecay:
          type: number
          minimum: 0
          description: Each update shrinks the weights by this times the learning rate. When absent, less for more rows.
      title: DeepEnsembleOptions
      additionalProperties: false
    DenseNetwork:
      title: DenseNetwork
      type: object
      oneOf:
        - $ref: "#/components/schemas/LinearNetwork"
        - $ref: "#/components/schemas/MlpNetwork"
      discriminator:
        propertyName: type
        mapping:
          linear: "#/components/schemas/LinearNetwork"
          mlp: "#/components/schemas/MlpNetwork"
    DensityPrediction:
      type: object
      properties:
        logDensity:
          type: number
          description: Of the row. The lower, the more unusual it is.
        outOfDistribution:
          type: boolean
          description: Whether the row is unlike the training rows.
        code:
          type: array
          items:
            type: number
          description: The row's place in an autoencoder's latent space.
        effectiveDimension:
          type: integer
          description: How many pieces of `code` hold 99% of the stick.
        memberships:
          type: array
          items:
            type: number
          description: The probability of each component.
        reconstruction:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Reconstruction"
          description: Each column as it would be drawn again from the code. For a missing cell, what the others imply.
        logRatio:
          type: number
          description: "From `density-ratio`: the log of the row's density in `dataset` over that in `reference`."
        ratio:
          type: number
          description: "From `density-ratio`: that ratio, which weights a row of `reference` to stand for `dataset`."
        probability:
          type: number
          description: "From `density-ratio`: that the row is from `dataset`, if the two are equally likely beforehand."
        unnormalizedLogDensity:
          type: number
          description: In place of `logDensity`, where that is known only up to a constant.
        angleToMode:
          type: number
          description: From a rotation to the mode of its likeliest component.
        denoised:
          type: object
          additionalProperties: {}
          description: The likeliest rotation behind a noisy one, by column.
      title: DensityPrediction
      description: From a `fit` model. Each method gives the fields that apply to it.
    DensityRatioOptions:
      type: object
      properties:
        loss:
          type: string
          enum:
            - gan
            - reverse-kl
          default: gan
          description: Both are least at the true ratio. `gan` is the logistic loss, and is the steadier.
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 256
          maxItems: 4
          default:
            - 64
            - 64
          description: The width of each hidden layer. With none, the log ratio is linear in the inputs.
        steps:
          type: integer
          minimum: 1
          maximum: 1000000
          description: The most updates of each network. Training ends when held-out rows stop gaining.
          default: 2000
        batchSize:
          type: integer
          minimum: 16
          maximum: 1024
          description: The rows of each table in an update.
          default: 128
        learningRate:
          type: number
          minimum: 1e-8
          maximum: 1
          description: Adam's learning rate.
          default: 0.003
        folds:
          type: integer
          minimum: 2
          maximum: 10
          description: How many networks are trained, each without a share of the rows. The model is their mean.
          default: 5
      title: DensityRatioOptions
      additionalProperties: false
    DimensionPoint:
      type: object
      required:
        - dimension
        - meanBound
        - meanWeight
      properties:
        dimension:
          type: integer
        meanBound:
          type: number
        meanWeight:
          type: number
      title: DimensionPoint
      description: The means over the search's members of one dimension.
    Discrepancy:
      type: object
      required:
        - before
        - after
      properties:
        before:
          type: number
        after:
          type: number
      title: Discrepancy
      description: The kernel Stein discrepancy from the density. Lower is better.
    DropoutPerturbation:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - dropout
        rate:
          type: number
          minimum: 0
          maximum: 0.95
          description: The chance that a feature is replaced by its mean.
          default: 0.2
        rescale:
          type: boolean
          default: true
          description: Whether the features that remain grow, so that a row stays the same on average.
      title: DropoutPerturbation
      additionalProperties: false
      description: Some features are lost.
    Edge:
      type: object
      required:
        - columns
        - score
      properties:
        columns:
          type: array
          items:
            type: string
          minItems: 2
          maxItems: 2
        score:
          type: number
          description: Their interaction's mean over its standard deviation, were it free to be negative.
      title: Edge
    EnvironmentOptions:
      type: object
      properties:
        rounds:
          type: integer
          minimum: 1
          maximum: 2000
          description: How many times the policy acts and then learns.
        episodes:
          type: integer
          minimum: 1
          maximum: 100
          description: How many episodes a round has. 1 if absent.
        steps:
          type: integer
          minimum: 1
          maximum: 10000
          description: The most steps of an episode.
        testEpisodes:
          type: integer
          minimum: 0
          maximum: 1000
          description: How many episodes test the policy, which only exploits in them and learns nothing.
        testEvery:
          type: integer
          minimum: 1
          maximum: 2000
          description: A test follows the last round, and each multiple of this. An imitator has one each round.
        size:
          type: integer
          minimum: 1
          maximum: 500
          description: For `deep-sea` and `prior-mdp`, the states. For `wide-narrow`, the wide ones.
        actions:
          type: integer
          minimum: 2
          maximum: 50
          description: "For `prior-mdp` and `wide-narrow`: how many there are to choose from."
        mistakeRate:
          type: number
          minimum: 0
          maximum: 1
          description: "For `cartpole`, `acrobot` and `mountain-car-grid`: the chance that the demonstrator takes another action
            than its rule's."
        noise:
          type: number
          minimum: 0
          maximum: 1
          description: "For `pendulum` and `cartpole-continuous`: the standard deviation of what each step adds to a state column."
      title: EnvironmentOptions
      additionalProperties: false
      description: Each environment has defaults of its own, and takes the options that apply to it.
    Episode:
      anyOf:
        - type: string
          maxLength: 200
        - type: integer
      title: Episode
      description: "For a policy that explores: one version follows one posterior draw for each episode."
    EvaluateJob:
      type: object
      required:
        - type
        - id
        - status
        - attempts
        - progress
        - createdAt
        - request
      properties:
        type:
          type: string
          enum:
            - evaluate
        id:
          type: string
        status:
          $ref: "#/components/schemas/JobStatus"
        attempts:
          type: integer
          description: How many times a worker has started or resumed the job.
        progress:
          $ref: "#/components/schemas/Progress"
        device:
          type: string
          description: The device that ran the latest attempt.
        runtime:
          type: string
          description: "`native`, `wasm` (the slower fallback of `cpu`) or `eager`."
        devices:
          type: integer
          description: How many such devices that attempt was granted.
        gpu:
          type: boolean
          description: Whether it computed on a real GPU.
        startedAt:
          type: string
          format: date-time
        waitingReason:
          type: string
          description: Why no running worker can take this queued job.
        createdAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
        error:
          $ref: "#/components/schemas/Problem"
        request:
          $ref: "#/components/schemas/EvaluateRequest"
        result:
          $ref: "#/components/schemas/EvaluateResult"
      title: EvaluateJob
    EvaluateRequest:
      type: object
      required:
        - type
        - model
        - dataset
      properties:
        type:
          type: string
          enum:
            - evaluate
        model:
          type: string
          minLength: 1
          maxLength: 200
          description: An id, a name, or `name@version`.
        dataset:
          type: string
          minLength: 1
          maxLength: 200
          description: The id from `POST /datasets`.
        mode:
          $ref: "#/components/schemas/PredictionMode"
        timeoutSeconds:
          type: number
          exclusiveMinimum: 0
          description: Fail the job when a run takes longer. At most the server's limit.
        requireGpu:
          type: boolean
          default: false
          description: Wait for a worker that computes on a real GPU.
        webhook:
          $ref: "#/components/schemas/Webhook"
      title: EvaluateRequest
      additionalProperties: false
      examples:
        - type: evaluate
          model: house-prices@3
          dataset: dataset-0mjf3jx8b2n5e7wq0c4d
    EvaluateResult:
      type: object
      required:
        - model
        - rows
        - logLikelihood
        - intervals
        - calibrationCurve
        - constant
        - warnings
      properties:
        model:
          type: string
        rows:
          type: integer
          description: How many rows were scored.
        logLikelihood:
          type: number
          description: "The log score: mean log predictive density, in nats. Summed over several targets."
        rmse:
          type: number
          description: Root mean squared error, over all targets.
        crps:
          type: number
          description: Continuous ranked probability score; lower is better.
        accuracy:
          type: number
        brier:
          type: number
          description: Squared error of the probabilities, summed over the classes.
        intervals:
          type: array
          items:
            $ref: "#/components/schemas/Coverage"
          description: At 50, 80, 90 and 95%.
        calibrationCurve:
          type: array
          items:
            $ref: "#/components/schemas/CalibrationPoint"
        constant:
          $ref: "#/components/schemas/ConstantScores"
        targets:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/TargetScores"
          description: With several targets, the scores of each.
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
      title: EvaluateResult
    Evaluation:
      type: object
      required:
        - rows
        - logLikelihood
        - intervals
        - calibrationCurve
        - constant
      properties:
        rows:
          type: integer
          description: How many rows were scored.
        logLikelihood:
          type: number
          description: "The log score: mean log predictive density, in nats. Summed over several targets."
        rmse:
          type: number
          description: Root mean squared error, over all targets.
        crps:
          type: number
          description: Continuous ranked probability score; lower is better.
        accuracy:
          type: number
        brier:
          type: number
          description: Squared error of the probabilities, summed over the classes.
        intervals:
          type: array
          items:
            $ref: "#/components/schemas/Coverage"
          description: At 50, 80, 90 and 95%.
        calibrationCurve:
          type: array
          items:
            $ref: "#/components/schemas/CalibrationPoint"
        constant:
          $ref: "#/components/schemas/ConstantScores"
        targets:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/TargetScores"
          description: With several targets, the scores of each.
      title: Evaluation
    Evidence:
      type: object
      required:
        - type
        - value
      properties:
        type:
          type: string
          enum:
            - lower-bound
            - laplace
            - generalised
          description: A variational bound, the Laplace approximation, or the negated objective under another loss or divergence,
            which compares only with fits under the same ones.
        value:
          type: number
          description: In nats, for all training rows, in the target's own units.
        trace:
          type: array
          items:
            type: number
          description: Up to 100 estimates, evenly over the training.
      title: Evidence
      description: The log probability of the training targets under the model. Higher is better.
    FanInPrior:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - gaussian-fan-in
        scale:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The standard deviation times the root of the number of inputs.
          default: 1
      title: FanInPrior
      additionalProperties: false
      description: A Gaussian that is narrower in a layer of more inputs, so that width does not change the outputs.
    FhbiOptions:
      type: object
      properties:
        particles:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks that move together towards the posterior.
          default: 10
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates of each particle. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a
            linear network, and otherwise at most 0.01.
        prior:
          allOf:
            - $ref: "#/components/schemas/Prior"
          description: The prior on the weights, for standardised inputs and targets.
          default:
            type: gaussian
            scale: 1
        radius:
          type: number
          minimum: 0
          default: 0.03
          description: How far uphill in the loss the gradients are taken. At 0 the method is `svgd`.
        perturbation:
          type: string
          enum:
            - own
            - pair
          default: own
          description: With `own`, each gradient is taken after its own particle's step uphill. With `pair`, after the step of
            each particle that it pulls, which costs `particles` times as many.
        bandwidth:
          type: number
          exclusiveMinimum: 0
          description: The standard deviation of the Gaussian kernel. When absent, it follows the median distance.
      title: FhbiOptions
      additionalProperties: false
    Field:
      type: object
      required:
        - name
        - type
      properties:
        name:
          type: string
        type:
          $ref: "#/components/schemas/ColumnType"
        format:
          $ref: "#/components/schemas/CellFormat"
        shape:
          type: array
          items:
            type: integer
          description: "For arrays: the length of each axis."
      title: Field
    FilterReport:
      type: object
      required:
        - rows
        - models
        - runLengths
        - forecasts
      properties:
        rows:
          type: integer
          description: How many have been seen, a parent's included.
        models:
          type: array
          items:
            $ref: "#/components/schemas/SegmentModelReport"
          description: In the order of `options.models`.
        runLengths:
          type: array
          items:
            $ref: "#/components/schemas/RunLength"
          description: How many rows of the last segment come before the last row, likeliest first.
        logEvidence:
          type: number
          description: "From `bocpdms`: in nats and the series' own units."
        betaRunLength:
          type: number
          description: From `robust-bocpd`, after any adaptation.
        betaParameters:
          type: number
        forecasts:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/ForecastScores"
          description: For each series, how well its values were forecast one row ahead.
      title: FilterReport
      description: Where the filter stands after the last row.
    FitJob:
      type: object
      required:
        - type
        - id
        - status
        - attempts
        - progress
        - createdAt
        - request
      properties:
        type:
          type: string
          enum:
            - fit
        id:
          type: string
        status:
          $ref: "#/components/schemas/JobStatus"
        attempts:
          type: integer
          description: How many times a worker has started or resumed the job.
        progress:
          $ref: "#/components/schemas/Progress"
        device:
          type: string
          description: The device that ran the latest attempt.
        runtime:
          type: string
          description: "`native`, `wasm` (the slower fallback of `cpu`) or `eager`."
        devices:
          type: integer
          description: How many such devices that attempt was granted.
        gpu:
          type: boolean
          description: Whether it computed on a real GPU.
        startedAt:
          type: string
          format: date-time
        waitingReason:
          type: string
          description: Why no running worker can take this queued job.
        createdAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
        error:
          $ref: "#/components/schemas/Problem"
        request:
          $ref: "#/components/schemas/FitRequest"
        result:
          $ref: "#/components/schemas/FitResult"
      title: FitJob
    FitOptions:
      title: FitOptions
      type: object
      description: The options of the chosen `method`, as `GET /methods` lists them.
      anyOf:
        - $ref: "#/components/schemas/VaeOptions"
        - $ref: "#/components/schemas/StickBreakingVaeOptions"
        - $ref: "#/components/schemas/LatentMixtureVaeOptions"
        - $ref: "#/components/schemas/DensityRatioOptions"
        - $ref: "#/components/schemas/AdversarialAutoencoderViOptions"
        - $ref: "#/components/schemas/ArDaeVaeOptions"
        - $ref: "#/components/schemas/LieMksdeOptions"
        - $ref: "#/components/schemas/LieKsdTestOptions"
        - $ref: "#/components/schemas/LieKsdEmOptions"
        - $ref: "#/components/schemas/BbgviOptions"
        - $ref: "#/components/schemas/KsdBayesOptions"
    FitReport:
      type: object
      required:
        - rows
      properties:
        rows:
          type: integer
          description: How many were fitted.
        heldOutRows:
          type: integer
          description: How many more were set aside, to judge the fit.
        heldOutLogLikelihood:
          type: number
          description: The mean `logDensity` of the held-out rows.
        heldOutStandardError:
          type: number
          description: Of `heldOutLogLikelihood`.
        steps:
          type: integer
          description: How many updates were made.
        codeSize:
          type: integer
          description: The numbers in a row's `code`.
        referenceRows:
          type: integer
          description: How many rows of `reference` were fitted.
        klDivergence:
          type: number
          description: "From `density-ratio`: the Kullback-Leibler divergence of `dataset` from `reference`, in nats."
        auc:
          type: number
          description: "From `density-ratio`: how often a held-out row of `dataset` has a higher ratio than one of `reference`."
        contrastLoss:
          type: number
          description: A ratio estimator's `gan` loss. It is log 4 = 1.386 if it cannot tell its two sides apart, and 0 if it
            always can.
        outliers:
          type: integer
          description: How many of the fitted rows are out of distribution.
        loss:
          type: string
          enum:
            - nll
            - beta
            - gamma
          description: "For `bbgvi`: the one that was used."
        lossWeight:
          type: number
          description: "For `ksd-bayes`: the one that was used."
        edges:
          type: array
          items:
            $ref: "#/components/schemas/Edge"
          description: "For `exp-graphical`: every pair of columns, the surest first."
        representation:
          $ref: "#/components/schemas/RotationRepresentation"
        angleUnit:
          $ref: "#/components/schemas/AngleUnit"
        steinDiscrepancy:
          type: number
          description: The kernel Stein discrepancy of the rows from the model.
        kernelConcentration:
          type: number
          description: Of the kernel on rotations, as given or chosen.
        goodnessOfFit:
          $ref: "#/components/schemas/GoodnessOfFit"
        components:
          type: integer
          description: How many the mixture has.
        effectiveNodes:
          type: number
          description: "For noisy rotations: how many `nodes` carry a component. Under 100 is too few."
      title: FitReport
      description: Beside `rows`, each method gives the fields that apply to it.
    FitRequest:
      type: object
      required:
        - type
        - dataset
      properties:
        type:
          type: string
          enum:
            - fit
        dataset:
          type: string
          minLength: 1
          maxLength: 200
          description: The id from `POST /datasets`.
        columns:
          type: array
          items:
            type: string
          minItems: 1
          uniqueItems: true
          description: Those to describe. By default, all.
        reference:
          type: string
          minLength: 1
          maxLength: 200
          description: "For `density-ratio`: the dataset to compare with."
        target:
          type: string
          description: "For a regression by `bbgvi`: the column that the others explain."
        program:
          type: string
          description: The text of a Stan program.
        data:
          type: object
          additionalProperties: {}
          description: The variables of its `data` block. A matrix is a list of rows.
        method:
          type: string
          default: vae
          enum:
            - vae
            - stick-breaking-vae
            - latent-mixture-vae
            - density-ratio
            - adversarial-autoencoder-vi
            - ar-dae-vae
            - lie-mksde
            - lie-ksd-test
            - lie-ksd-em
            - bbgvi
            - ksd-bayes
        options:
          $ref: "#/components/schemas/FitOptions"
        seed:
          type: integer
          format: int64
          minimum: 0
          maximum: 4294967295
          description: One seed gives one result.
        name:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]*$
          maxLength: 100
          description: Letters, digits, dots, hyphens and underscores, starting with a letter or a digit.
        timeoutSeconds:
          type: number
          exclusiveMinimum: 0
          description: Fail the job when a run takes longer. At most the server's limit.
        requireGpu:
          type: boolean
          default: false
          description: Wait for a worker that computes on a real GPU.
        webhook:
          $ref: "#/components/schemas/Webhook"
      title: FitRequest
      additionalProperties: false
      examples:
        - type: fit
          dataset: dataset-0mjf3jx8b2n5e7wq0c4d
          name: usual-orders
    FitResult:
      type: object
      required:
        - model
        - parameters
        - fit
        - artifacts
        - warnings
      properties:
        model:
          type: string
        name:
          type: string
        version:
          type: integer
        parameters:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/QuantitySummary"
          description: The parameters that have a meaning of their own. The weights of a network are not among them.
        fit:
          $ref: "#/components/schemas/FitReport"
        artifacts:
          type: array
          items:
            $ref: "#/components/schemas/Artifact"
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
      title: FitResult
    ForecastScores:
      type: object
      required:
        - rows
        - rmse
        - mae
        - logDensity
        - coverage
      properties:
        rows:
          type: integer
        rmse:
          type: number
        mae:
          type: number
        logDensity:
          type: number
          description: The mean over the rows.
        coverage:
          type: number
          description: The share of values inside their 95% intervals.
      title: ForecastScores
    GaussianComponent:
      type: object
      required:
        - mean
      properties:
        weight:
          type: number
          minimum: 9.999999999999999e-51
          maximum: 1e+50
          description: In proportion to the others. When absent, 1.
        mean:
          type: array
          items:
            type: number
            minimum: -1e+50
            maximum: 1e+50
          minItems: 1
          maxItems: 100
          description: A number for each dimension.
        variance:
          type: number
          minimum: 9.999999999999999e-51
          maximum: 1e+50
          description: The same in every direction.
        covariance:
          type: array
          items:
            type: array
            items:
              type: number
              minimum: -1e+50
              maximum: 1e+50
            minItems: 1
            maxItems: 100
          minItems: 1
          maxItems: 100
          description: "In place of `variance`: a matrix, by rows."
      title: GaussianComponent
      additionalProperties: false
    GaussianPrior:
      title: GaussianPrior
      type: object
      oneOf:
        - $ref: "#/components/schemas/IsotropicPrior"
        - $ref: "#/components/schemas/FanInPrior"
      discriminator:
        propertyName: type
        mapping:
          gaussian: "#/components/schemas/IsotropicPrior"
          gaussian-fan-in: "#/components/schemas/FanInPrior"
    GaussianProcessOptions:
      type: object
      properties:
        folds:
          type: integer
          minimum: 2
          maximum: 20
          description: Folds of the cross-validation behind the report.
          default: 8
        blockRows:
          type: integer
          minimum: 50
          maximum: 3000
          description: The process is exact up to this many rows. More are cut into blocks of neighbours.
          default: 2000
        searchRows:
          type: integer
          minimum: 50
          maximum: 1000
          description: Rows in each of the blocks, at most four, whose likelihood chooses the kernel.
          default: 500
        evaluations:
          type: integer
          minimum: 1
          maximum: 500
          description: The most evaluations of that likelihood.
          default: 50
        maxRows:
          type: integer
          minimum: 10
          maximum: 200000
          description: A table with more rows is sampled, with a warning.
          default: 50000
      title: GaussianProcessOptions
      additionalProperties: false
    GoodnessOfFit:
      type: object
      required:
        - statistic
        - pValue
        - criticalValues
      properties:
        statistic:
          type: number
          description: The number of rows times the squared `steinDiscrepancy`.
        pValue:
          type: number
          description: The chance of so large a statistic, if the rows are from such a distribution.
        criticalValues:
          $ref: "#/components/schemas/CriticalValues"
      title: GoodnessOfFit
    GviBnnOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
        draws:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks drawn from the posterior, which the model keeps and answers with.
          default: 100
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        klWeight:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
          default: 1
        warmupFraction:
          type: number
          minimum: 0
          maximum: 1
          description: The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
          default: 0.5
        prior:
          allOf:
            - $ref: "#/components/schemas/GaussianPrior"
          description: The prior on the weights, for standardised inputs and targets.
          default:
            type: gaussian-fan-in
            scale: 2
        loss:
          type: string
          enum:
            - nll
            - beta
            - gamma
          description: The negative log-likelihood, or one of two losses under which an improbable row counts for less.
          default: gamma
        lossPower:
          type: number
          minimum: 1.001
          maximum: 2
          description: For `beta` and `gamma`. Near 1 they are `nll`, and higher ones set more rows aside. When absent, 1.1.
        divergence:
          type: string
          enum:
            - kl
            - renyi
            - alpha
            - beta
            - gamma
          default: kl
          description: How the distance from the prior is measured. `alpha` and `beta` take at most 50 weights.
        divergenceOrder:
          type: number
          minimum: 0.1
          maximum: 5
          description: For a divergence other than `kl`, which all are at 1. A higher `renyi` gives a narrower posterior that
            leans less on the prior. When absent, 1.5.
      title: GviBnnOptions
      additionalProperties: false
    Health:
      type: object
      required:
        - status
      properties:
        status:
          type: string
          enum:
            - ok
      title: Health
    HeavyTailedPrior:
      title: HeavyTailedPrior
      type: object
      oneOf:
        - $ref: "#/components/schemas/StudentTPrior"
        - $ref: "#/components/schemas/CauchyPrior"
      discriminator:
        propertyName: type
        mapping:
          student-t: "#/components/schemas/StudentTPrior"
          cauchy: "#/components/schemas/CauchyPrior"
    HierarchicalNoisyAdamOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
        draws:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks drawn from the posterior, which the model keeps and answers with.
          default: 100
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        klWeight:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
          default: 1
        warmupFraction:
          type: number
          minimum: 0
          maximum: 1
          description: The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
          default: 0.6
        curvatureDecay:
          type: number
          minimum: 0.5
          maximum: 0.9999
          description: The share of the running curvature that an update keeps. When absent, it covers the last tenth of the
            updates so far.
        extraDamping:
          type: number
          minimum: 0
          maximum: 1000000
          description: Added to the curvature in a step, and not in the posterior.
          default: 0.01
        curvature:
          type: string
          enum:
            - sampled
            - per-example
            - gradient-magnitude
          default: sampled
          description: "What is squared to estimate the curvature: the gradient for targets drawn from the network, each row's own
            gradient (plain dense layers only), or the batch's, which is sound only for a `batchSize` of 1."
        precondition:
          type: string
          enum:
            - natural
            - sqrt
          default: natural
          description: Whether a step is divided by the curvature or by its root. Both aim at the same posterior.
        momentum:
          type: number
          minimum: 0
          maximum: 0.999
          description: The share of the running gradient that an update keeps.
          default: 0.9
        prior:
          allOf:
            - $ref: "#/components/schemas/StudentTPrior"
          description: The prior on the weights, for standardised inputs and targets.
          default:
            type: student-t
            scale: 0.1
            degreesOfFreedom: 2
        grouping:
          type: string
          enum:
            - weight
            - input
            - layer
          default: input
          description: Which weights share a learnt precision. With `input`, those that leave one input do, and each later layer.
      title: HierarchicalNoisyAdamOptions
      additionalProperties: false
    HorseshoeBnnOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
        draws:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks drawn from the posterior, which the model keeps and answers with.
          default: 100
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        klWeight:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
          default: 1
        warmupFraction:
          type: number
          minimum: 0
          maximum: 1
          description: The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
          default: 0.5
        prior:
          allOf:
            - $ref: "#/components/schemas/HorseshoePrior"
          description: The prior on the weights, for standardised inputs and targets.
          default:
            type: horseshoe
            scale: 0.1
      title: HorseshoeBnnOptions
      additionalProperties: false
    HorseshoePrior:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - horseshoe
        scale:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The global scale. A lower one is sparser.
          default: 0.1
      title: HorseshoePrior
      additionalProperties: false
      description: A spike at 0 with a Cauchy's tails. For weights of which most are irrelevant.
    HybridSvgdOptions:
      type: object
      properties:
        particles:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks that move together towards the posterior.
          default: 16
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates of each particle. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a
            linear network, and otherwise at most 0.01.
        prior:
          allOf:
            - $ref: "#/components/schemas/Prior"
          description: The prior on the weights, for standardised inputs and targets.
          default:
            type: gaussian
            scale: 1
        repulsion:
          type: string
          enum:
            - scaled-rbf
            - wide-rbf
            - inverse-multiquadric
            - inverse-quadratic
            - inverse-log
            - laplace
            - functional
          default: scaled-rbf
          description: The kernel that keeps the particles apart.
        growth:
          type: string
          enum:
            - sqrt
            - log
          default: sqrt
          description: The function of the number of weights that scales `scaled-rbf` and widens `wide-rbf`.
        repulsionScale:
          type: number
          exclusiveMinimum: 0
          description: The factor on the repulsion. When absent, by `growth` for `scaled-rbf`, and otherwise 1.
      title: HybridSvgdOptions
      additionalProperties: false
    HybridSvgdSamplingOptions:
      type: object
      properties:
        particles:
          type: integer
          minimum: 2
          maximum: 2000
          description: Points that move together towards the posterior, and are its draws.
          default: 200
        steps:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Updates of each particle.
          default: 200
        learningRate:
          type: number
          minimum: 0.000001
          maximum: 10
          description: The first learning rate, in whitened units. It decays to 0.
          default: 0.1
        bandwidthScale:
          type: number
          minimum: 0.001
          maximum: 1000
          description: The kernel is exp(-r² / h), where h is this times the median r² between particles. A smaller one follows
            finer detail, and shrinks the variance more.
          default: 1
        scale:
          type: number
          minimum: 1e-12
          maximum: 1000000000000
          description: How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a
            standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
        repulsion:
          type: string
          enum:
            - scaled-rbf
            - wide-rbf
            - inverse-multiquadric
            - inverse-quadratic
            - inverse-log
            - laplace
          default: scaled-rbf
          description: The kernel that keeps the particles apart.
        growth:
          type: string
          enum:
            - sqrt
            - log
          description: The function of the number of parameters that scales `scaled-rbf` and widens `wide-rbf`. When absent, the
            scale is fitted and the widening is by `sqrt`.
        repulsionScale:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: "The factor on the repulsion. When absent, it is fitted so that `spreadRatio` is 1, unless `growth` is
            given: then it is by `growth` for `scaled-rbf`, and otherwise 1."
      title: HybridSvgdSamplingOptions
      additionalProperties: false
    Importance:
      type: object
      required:
        - feature
        - importance
        - standardError
      properties:
        feature:
          type: string
        importance:
          type: number
          description: The fall in the log score when the feature is shuffled, in nats.
        standardError:
          type: number
      title: Importance
    InferenceError:
      type: object
      required:
        - error
      properties:
        error:
          type: string
      title: InferenceError
    InferenceNotes:
      type: object
      required:
        - level
      properties:
        level:
          type: number
        warnings:
          type: string
          description: One on each line.
      title: InferenceNotes
    InferenceParameters:
      type: object
      properties:
        level:
          type: number
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
          description: The probability inside each interval.
        seed:
          type: integer
          format: int64
          minimum: 0
          maximum: 4294967295
          description: One seed gives one result.
        mode:
          $ref: "#/components/schemas/PredictionMode"
      title: InferenceParameters
      additionalProperties: true
    InferenceRequest:
      type: object
      required:
        - inputs
      properties:
        id:
          type: string
        parameters:
          $ref: "#/components/schemas/InferenceParameters"
        inputs:
          type: array
          items:
            $ref: "#/components/schemas/InputTensor"
          minItems: 1
          description: A tensor for each feature, or one of shape [rows, features] in the order of the model's metadata.
        outputs:
          type: array
          items:
            $ref: "#/components/schemas/RequestedOutput"
          description: By default, all.
      title: InferenceRequest
      additionalProperties: true
    InferenceResponse:
      type: object
      required:
        - model_name
        - id
        - parameters
        - outputs
      properties:
        model_name:
          type: string
        model_version:
          type: string
        id:
          type: string
        parameters:
          $ref: "#/components/schemas/InferenceNotes"
        outputs:
          type: array
          items:
            $ref: "#/components/schemas/OutputTensor"
      title: InferenceResponse
    InputTensor:
      type: object
      required:
        - name
        - datatype
        - shape
      properties:
        name:
          type: string
        datatype:
          $ref: "#/components/schemas/Datatype"
        shape:
          type: array
          items:
            type: integer
            minimum: 1
          minItems: 1
          maxItems: 8
        data:
          type: array
          items: {}
          description: Row-major, flat or nested.
        parameters:
          type: object
          additionalProperties: {}
      title: InputTensor
      additionalProperties: true
    Insights:
      type: object
      properties:
        selections:
          type: array
          items:
            $ref: "#/components/schemas/Selection"
          description: "From `auto`: one for each target, in order."
        particles:
          $ref: "#/components/schemas/ParticleReport"
        chains:
          $ref: "#/components/schemas/ChainReport"
        relevance:
          type: array
          items:
            $ref: "#/components/schemas/Relevance"
          description: By the posterior itself, the largest first.
        unitRelevance:
          type: array
          items:
            type: array
            items:
              type: number
          description: For each hidden layer, that of its units, from 0 to 1 and the largest first.
        coefficients:
          type: array
          items:
            $ref: "#/components/schemas/Coefficient"
          description: Of a linear model with up to 2,000.
        coefficientCovariance:
          type: array
          items:
            type: array
            items:
              type: number
          description: In the order of `coefficients`, when there are at most 50.
        outliers:
          $ref: "#/components/schemas/Outliers"
        evidence:
          $ref: "#/components/schemas/Evidence"
        noiseStd:
          type: array
          items:
            type: number
          description: For each target, the noise that all rows share, before calibration.
        projections:
          $ref: "#/components/schemas/Projections"
        priorStds:
          type: array
          items:
            type: number
          description: "From `hierarchical-noisy-adam`: for each layer, the root mean square of its weights' learnt prior scales."
        lastLayer:
          type: array
          items:
            $ref: "#/components/schemas/LastLayerReport"
          description: "From `laplace`: one for each target, or one for all classes."
        keepProbability:
          type: number
          description: "From `mc-dropout` and `multiplicative-noise`: the one that the model trained with."
        propagation:
          $ref: "#/components/schemas/PropagationReport"
        committee:
          $ref: "#/components/schemas/CommitteeReport"
        quantization:
          $ref: "#/components/schemas/Quantization"
        kernels:
          type: array
          items:
            $ref: "#/components/schemas/LayerKernel"
          description: "From `robust-dgp`: the kernel of each layer, in order."
        solves:
          type: array
          items:
            $ref: "#/components/schemas/SolverReport"
          description: "From `async-eigenpro`: one for each target."
      title: Insights
      description: What the method learnt beyond predictions.
    Interval:
      type: object
      required:
        - lower
        - upper
      properties:
        lower:
          type: number
        upper:
          type: number
      title: Interval
    InvariantPriorOptions:
      type: object
      properties:
        perturbation:
          allOf:
            - $ref: "#/components/schemas/Perturbation"
          default:
            type: dropout
          description: The change that should not alter a prediction.
        invarianceWeight:
          type: number
          minimum: 0
          maximum: 1000000
          description: How much that belief counts, as about a number of rows. At 0 the result is `basePrior`.
          default: 10
        basePrior:
          allOf:
            - $ref: "#/components/schemas/GaussianPrior"
          default:
            type: gaussian-fan-in
            scale: 2
          description: What is believed apart from the invariance.
        family:
          type: string
          enum:
            - gaussian
            - mixture
            - implicit
          default: gaussian
          description: Independent Gaussians, a mixture of such, or a network that draws up to 100 weights.
        components:
          type: integer
          minimum: 1
          maximum: 16
          description: Of a `mixture`, or of the one that is fitted to `implicit` draws.
          default: 3
        gradientDraws:
          type: integer
          minimum: 2
          maximum: 1024
          description: Networks in an update, for each component. When absent, 4, and 64 for `implicit`.
        copies:
          type: integer
          minimum: 1
          maximum: 64
          description: Perturbed copies of each row in an update.
          default: 1
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update.
          default: 100
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates.
          default: 2000
        learningRate:
          type: number
          minimum: 0.000001
          maximum: 1
          description: The peak of the learning rate, which warms up and then decays.
          default: 0.02
        noiseStd:
          type: number
          minimum: 0.001
          maximum: 1000
          description: "For regression: the noise, as a share of the target's standard deviation."
          default: 1
      title: InvariantPriorOptions
      additionalProperties: false
    IsotropicPrior:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - gaussian
        scale:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The standard deviation.
          default: 1
      title: IsotropicPrior
      additionalProperties: false
      description: One Gaussian for every weight and bias.
    Job:
      title: Job
      type: object
      oneOf:
        - $ref: "#/components/schemas/TrainJob"
        - $ref: "#/components/schemas/PredictJob"
        - $ref: "#/components/schemas/EvaluateJob"
        - $ref: "#/components/schemas/PruneJob"
        - $ref: "#/components/schemas/SampleJob"
        - $ref: "#/components/schemas/ThinJob"
        - $ref: "#/components/schemas/FitJob"
        - $ref: "#/components/schemas/ChangepointsJob"
        - $ref: "#/components/schemas/PriorJob"
        - $ref: "#/components/schemas/PolicyJob"
      discriminator:
        propertyName: type
        mapping:
          train: "#/components/schemas/TrainJob"
          predict: "#/components/schemas/PredictJob"
          evaluate: "#/components/schemas/EvaluateJob"
          prune: "#/components/schemas/PruneJob"
          sample: "#/components/schemas/SampleJob"
          thin: "#/components/schemas/ThinJob"
          fit: "#/components/schemas/FitJob"
          changepoints: "#/components/schemas/ChangepointsJob"
          prior: "#/components/schemas/PriorJob"
          policy: "#/components/schemas/PolicyJob"
    JobPage:
      type: object
      required:
        - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Job"
          description: Newest first.
        next:
          type: string
          description: The `cursor` of the next page. Absent on the last one.
      title: JobPage
    JobRequest:
      title: JobRequest
      type: object
      oneOf:
        - $ref: "#/components/schemas/TrainRequest"
        - $ref: "#/components/schemas/PredictJobRequest"
        - $ref: "#/components/schemas/EvaluateRequest"
        - $ref: "#/components/schemas/PruneRequest"
        - $ref: "#/components/schemas/SampleRequest"
        - $ref: "#/components/schemas/ThinRequest"
        - $ref: "#/components/schemas/FitRequest"
        - $ref: "#/components/schemas/ChangepointsRequest"
        - $ref: "#/components/schemas/PriorRequest"
        - $ref: "#/components/schemas/PolicyRequest"
      discriminator:
        propertyName: type
        mapping:
          train: "#/components/schemas/TrainRequest"
          predict: "#/components/schemas/PredictJobRequest"
          evaluate: "#/components/schemas/EvaluateRequest"
          prune: "#/components/schemas/PruneRequest"
          sample: "#/components/schemas/SampleRequest"
          thin: "#/components/schemas/ThinRequest"
          fit: "#/components/schemas/FitRequest"
          changepoints: "#/components/schemas/ChangepointsRequest"
          prior: "#/components/schemas/PriorRequest"
          policy: "#/components/schemas/PolicyRequest"
    JobState:
      type: object
      required:
        - status
        - attempts
        - progress
      properties:
        status:
          $ref: "#/components/schemas/JobStatus"
        attempts:
          type: integer
          description: How many times a worker has started or resumed the job.
        progress:
          $ref: "#/components/schemas/Progress"
        device:
          type: string
          description: The device that ran the latest attempt.
        runtime:
          type: string
          description: "`native`, `wasm` (the slower fallback of `cpu`) or `eager`."
        devices:
          type: integer
          description: How many such devices that attempt was granted.
        gpu:
          type: boolean
          description: Whether it computed on a real GPU.
        startedAt:
          type: string
          format: date-time
      title: JobState
      description: The part of a job that changes while it runs.
    JobStatus:
      type: string
      enum:
        - queued
        - running
        - succeeded
        - failed
        - canceled
      title: JobStatus
    JobSummary:
      type: object
      required:
        - id
        - type
        - status
      properties:
        id:
          type: string
        type:
          type: string
        status:
          type: string
        model:
          type: string
        error:
          $ref: "#/components/schemas/Problem"
      title: JobSummary
      description: "`GET /jobs/{id}` has the rest."
    JobType:
      type: string
      enum:
        - train
        - predict
        - evaluate
        - prune
        - sample
        - thin
        - fit
        - changepoints
        - prior
        - policy
      title: JobType
    JointContrastiveViOptions:
      type: object
      properties:
        draws:
          type: integer
          minimum: 16
          maximum: 1024
          description: Draws from the generator that each answer smooths.
          default: 128
        steps:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Updates of the generator. When absent, 1500, or fewer for a small table.
        estimatorSteps:
          type: integer
          minimum: 1
          maximum: 20
          description: Updates of the ratio estimator before each one of the generator.
          default: 5
        warmup:
          type: integer
          minimum: 0
          maximum: 100000
          description: Updates of the ratio estimator before the generator moves.
          default: 200
        batchSize:
          type: integer
          minimum: 16
          maximum: 1024
          description: Draws on each side of the contrast, in each update.
          default: 128
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The generator's first learning rate, which falls to a hundredth.
          default: 0.001
        estimatorLearningRate:
          type: number
          exclusiveMinimum: 0
          description: The same for the ratio estimator.
          default: 0.002
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 128
          minItems: 1
          maxItems: 4
          default:
            - 32
            - 32
          description: The widths of the generator's hidden layers. Those of the estimator are twice as wide.
        loss:
          type: string
          enum:
            - gan
            - reverse-kl
          default: gan
          description: The ratio estimator's loss.
      title: JointContrastiveViOptions
      additionalProperties: false
    JointContrastiveViSamplingOptions:
      type: object
      properties:
        draws:
          type: integer
          minimum: 10
          maximum: 1000000
          description: Independent draws from the trained generator, for each observation.
          default: 4000
        simulations:
          type: integer
          minimum: 100
          maximum: 100000
          description: How often the `program` is run. When absent, 20000.
        trainOn:
          type: string
          enum:
            - simulated
            - observed
          default: simulated
          description: The observations that the generator learns to answer. With `observed`, the fit can't be checked.
        steps:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Updates of the generator. When absent, 1500, or fewer for a small table.
        estimatorSteps:
          type: integer
          minimum: 1
          maximum: 20
          description: Updates of the ratio estimator before each one of the generator.
          default: 5
        warmup:
          type: integer
          minimum: 0
          maximum: 100000
          description: Updates of the ratio estimator before the generator moves.
          default: 200
        batchSize:
          type: integer
          minimum: 16
          maximum: 1024
          description: Draws on each side of the contrast, in each update.
          default: 128
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The generator's first learning rate, which falls to a hundredth.
          default: 0.001
        estimatorLearningRate:
          type: number
          exclusiveMinimum: 0
          description: The same for the ratio estimator.
          default: 0.002
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 128
          minItems: 1
          maxItems: 4
          default:
            - 32
            - 32
          description: The widths of the generator's hidden layers. Those of the estimator are twice as wide.
        loss:
          type: string
          enum:
            - gan
            - reverse-kl
          default: gan
          description: The ratio estimator's loss.
      title: JointContrastiveViSamplingOptions
      additionalProperties: false
    KeyRequest:
      type: object
      required:
        - project
      properties:
        project:
          type: string
          pattern: ^[a-z0-9][a-z0-9_-]*$
          maxLength: 63
          description: Lower-case letters, digits, hyphens and underscores. A project exists once a key names it.
        name:
          type: string
          maxLength: 200
          description: A label, such as who uses the key.
      title: KeyRequest
      additionalProperties: false
      examples:
        - project: pricing
          name: nightly-batch
    KsdBayesOptions:
      type: object
      properties:
        model:
          type: string
          enum:
            - normal-location
            - kernel-exp-family
            - exp-graphical
          description: A mean for each column; a smooth density of one column; or a network of dependence among positive columns.
            When absent, the first.
        noiseStd:
          type: number
          minimum: 1e-50
          maximum: 1e+50
          description: "For `normal-location`: the standard deviation of a row, in the columns' own units. When absent, each
            column's robust spread."
        priorMean:
          type: number
          minimum: -1e+50
          maximum: 1e+50
          description: The prior's mean for each mean or slope, in the columns' own units. When absent, a column's median, or 0
            for a slope.
        priorStd:
          type: number
          minimum: 1e-50
          maximum: 1e+50
          description: The prior's standard deviation for the same. When absent, it follows the columns' spread.
        draws:
          type: integer
          minimum: 100
          maximum: 20000
          description: Drawn from the posterior, for `parameters` and for `draws.csv`.
          default: 2000
        weighting:
          type: string
          enum:
            - robust
            - none
          default: robust
          description: Whether far rows count for less. With `none`, outliers can do more harm than in ordinary Bayes.
        lossWeight:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The weight of the discrepancy against the prior. The higher, the narrower the posterior. When absent,
            `weightRule` sets it.
        weightRule:
          type: string
          enum:
            - calibrated
            - published
          description: When absent, `calibrated`, which matches the posterior's spread to that of the estimate. The `published`
            weight is four times that. Both stop at 1.
        bandwidth:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The kernel's length, in standardised units. When absent, it has the rows' covariance.
        standardize:
          type: boolean
          default: true
          description: Whether columns are centred on their medians and scaled. If not, the weighting favours rows near 0.
        maxRows:
          type: integer
          minimum: 10
          maximum: 20000
          description: "Of a larger table, this many rows are chosen at random: time grows with their square. When absent, 5000,
            or 1000 for a program."
        warmup:
          type: integer
          minimum: 20
          maximum: 100000
          description: "For a program: as for `nuts`. When absent, 200."
        targetAcceptance:
          type: number
          minimum: 0.3
          maximum: 0.9999
          description: "For a program: as for `nuts`. When absent, 0.8."
        maxDepth:
          type: integer
          minimum: 1
          maximum: 15
          description: "For a program: as for `nuts`. When absent, 8."
      title: KsdBayesOptions
      additionalProperties: false
    KsdThinningOptions:
      type: object
      properties:
        size:
          type: integer
          minimum: 1
          maximum: 100000
          description: How many draws to keep. When absent, a fifth of them.
        tolerance:
          type: number
          minimum: 0
          maximum: 1000000000000
          description: Stop above `size` rather than let the squared discrepancy rise by more than this. When absent, go on to
            `size`.
        bandwidth:
          type: number
          exclusiveMinimum: 0
          description: The kernel's length, in the draws' own units. When absent, √dimension standard deviations of each coordinate.
      title: KsdThinningOptions
      additionalProperties: false
    KsrlOptions:
      type: object
      properties:
        cost:
          type: array
          items:
            $ref: "#/components/schemas/CostTerm"
          minItems: 1
          maxItems: 100
          description: "A known reward: minus the sum of these. When absent, the reward is learnt from the log."
        horizon:
          type: integer
          minimum: 1
          maximum: 200
          description: How many steps a plan has. It must be long enough for an action to pay off.
          default: 20
        discount:
          type: number
          minimum: 0
          maximum: 1
          description: What a reward is worth for each step that it lies ahead in a plan.
          default: 1
        population:
          type: integer
          minimum: 4
          maximum: 5000
          description: How many plans are tried in an iteration.
          default: 60
        elites:
          type: integer
          minimum: 1
          maximum: 1000
          description: How many of the best shape the next iteration. When absent, a twelfth of `population`.
        iterations:
          type: integer
          minimum: 1
          maximum: 50
          description: How many times a `plan` is refined at each step. Four times as many if none is given.
          default: 2
        draws:
          type: integer
          minimum: 20
          maximum: 1000
          description: How many posterior draws give `value` and its interval.
          default: 100
        basis:
          type: string
          enum:
            - fourier
            - network
          default: fourier
          description: "What the model adds to a linear one: products and random cosines, or a trained network's last layer."
        cosines:
          type: integer
          minimum: 2
          maximum: 256
          description: "For `fourier`: how many. When absent, eight for each input, from 48 to 160."
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 200
          minItems: 1
          maxItems: 4
          description: "For `network`: the widths of its layers. [32, 32] if absent."
        steps:
          type: integer
          minimum: 1
          maximum: 5000
          description: "For `network`: passes over the rows in each round. 200 if absent."
        size:
          type: integer
          minimum: 20
          maximum: 100000
          description: How many rows the coreset may be thinned to. When absent, it follows `growth`.
        growth:
          type: number
          minimum: 0
          maximum: 1
          description: The paper's α. The coreset grows as the rows seen to the power (1 + α)/2, and round k may raise its squared
            discrepancy by k^−(1 + α).
          default: 0.5
      title: KsrlOptions
      additionalProperties: false
    LangevinOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 10
          maximum: 10000000
          description: Updates of the chain, each of which counts as a draw.
          default: 2000
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update.
          default: 64
        learningRate:
          type: number
          minimum: 1e-12
          maximum: 0.1
          description: The first update's step size, which is the variance of its noise.
          default: 0.00001
      title: LangevinOptions
      additionalProperties: false
      description: Measure each weight's mean and deviation on a Langevin chain over the model's training rows.
    LaplaceOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates of each particle. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a
            linear network, and otherwise at most 0.01.
        optimizer:
          type: string
          enum:
            - adam
            - muon
          description: Muon needs fewer, dearer updates. When absent, Muon for hidden layers of up to 256 units.
        weightDecay:
          type: number
          minimum: 0
          description: Each update shrinks the weights by this times the learning rate. When absent, less for more rows.
        curvature:
          type: string
          enum:
            - full
            - kronecker
          description: The form of the Gauss-Newton matrix. For regression the two are equal. When absent, `full` for a last layer
            of up to 400 weights.
        prior:
          allOf:
            - $ref: "#/components/schemas/GaussianPrior"
          description: The prior on the weights, for standardised inputs and targets. When absent, the Gaussian with the most
            evidence. Only the last layer has it.
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        draws:
          type: integer
          minimum: 1
          maximum: 1024
          description: Last layers drawn from the posterior, which the model keeps and answers with. When absent, 32, or 256 for a
            linear network.
      title: LaplaceOptions
      additionalProperties: false
    LaplacePrior:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - laplace
        scale:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The mean size of a weight.
          default: 0.7071067811865476
      title: LaplacePrior
      additionalProperties: false
      description: The lasso's prior. It favours small weights, but a posterior has no exact zeros.
    LastLayerReport:
      type: object
      required:
        - priorStd
        - determinedWeights
      properties:
        priorStd:
          type: number
          description: Of a weight, for standardised inputs and targets.
        determinedWeights:
          type: number
          description: How many of the weights the rows determine, and not the prior.
      title: LastLayerReport
    LatentMixtureVaeOptions:
      type: object
      properties:
        codeSize:
          type: integer
          minimum: 1
          maximum: 64
          description: The numbers in a row's code. When absent, it follows from the number of columns.
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 512
          minItems: 1
          maxItems: 4
          description: The widths of the encoder's hidden layers, which the decoder mirrors. When absent, two of 64, or of 128 for
            more than 16 columns.
        steps:
          type: integer
          minimum: 1
          maximum: 1000000
          description: The most updates. Training ends sooner once the held-out rows stop gaining.
          default: 20000
        batchSize:
          type: integer
          minimum: 8
          maximum: 1024
          description: Rows in each update.
          default: 64
        learningRate:
          type: number
          minimum: 0.000001
          maximum: 0.1
          description: Adam's first learning rate, which is cut when the held-out rows stop gaining.
          default: 0.003
        importanceDraws:
          type: integer
          minimum: 16
          maximum: 2048
          description: Draws of a row's code behind its log density and its reconstruction.
          default: 256
        weights:
          type: string
          enum:
            - dirichlet
            - dirichlet-process
          default: dirichlet
          description: "The prior of the components' weights: all alike, or each smaller than the one before."
        components:
          type: integer
          minimum: 1
          maximum: 16
          description: Gaussians in the mixture. When absent, 5, or 8 for a `dirichlet-process`.
        concentration:
          type: number
          minimum: 0.1
          maximum: 100
          description: "For a `dirichlet-process`: the larger, the more even its weights. When absent, 1."
        spread:
          type: number
          minimum: 0
          maximum: 10
          description: The components' means run evenly from minus this to this, along every axis. At 0, `memberships` mean nothing.
          default: 1.5
      title: LatentMixtureVaeOptions
      additionalProperties: false
    LayerKernel:
      type: object
      required:
        - variance
        - lengthScales
      properties:
        variance:
          type: number
          description: Of the process, for standardised inputs and targets.
        lengthScales:
          type: array
          items:
            type: number
          description: For each of the layer's inputs. Those of the first are the encoded features.
      title: LayerKernel
    LearntPrior:
      type: object
      required:
        - type
        - model
      properties:
        type:
          type: string
          enum:
            - learnt
        model:
          type: string
          minLength: 1
          maxLength: 200
          description: An id, a name, or `name@version`.
      title: LearntPrior
      additionalProperties: false
      description: The result of a `prior` job. It brings its task, its features and its network with it.
    LieKsdEmOptions:
      type: object
      properties:
        noiseStd:
          type: number
          minimum: 0.00001
          maximum: 360
          description: The known error of a measurement about each axis, in `angleUnit`. When absent, none.
        components:
          type: integer
          minimum: 1
          maximum: 12
          description: How many von Mises-Fisher distributions are mixed. When absent, BIC chooses up to 8.
        nodes:
          type: integer
          minimum: 100
          maximum: 5000
          description: "With `noiseStd`: the rotations on which each component is integrated."
          default: 1500
        steps:
          type: integer
          minimum: 1
          maximum: 1000
          description: The most rounds of EM.
          default: 100
        representation:
          $ref: "#/components/schemas/RotationRepresentation"
        angleUnit:
          $ref: "#/components/schemas/AngleUnit"
        tolerance:
          type: number
          minimum: 0
          maximum: 0.1
          description: How far a quaternion's length may be from 1, or an entry of XᵀX from the identity's.
          default: 0.001
        weightColumn:
          type: string
          description: One of the columns, which holds sampling weights.
        maxRows:
          type: integer
          minimum: 10
          maximum: 10000
          description: Of more rows, this many are drawn. Time grows with its square.
          default: 5000
        kernelConcentration:
          type: number
          minimum: 0.01
          maximum: 1000000000000
          description: The τ of the kernel exp(τ tr XᵀY). When absent, 1, or more for rotations within about 30° of their centre.
      title: LieKsdEmOptions
      additionalProperties: false
    LieKsdTestOptions:
      type: object
      properties:
        family:
          type: string
          enum:
            - vmf
            - riemannian-normal
            - exponential
          default: vmf
          description: The log density is tr FᵀX, a multiple of the squared angle to a mode, or a polynomial in X.
        degree:
          type: integer
          minimum: 1
          maximum: 8
          description: "For `exponential`: that of the polynomial. When absent, 2."
        terms:
          type: array
          items:
            type: string
            pattern: ^X[1-6][1-6](\*X[1-6][1-6]){0,7}$
          minItems: 1
          maxItems: 160
          description: "For `exponential`, in place of `degree`: products of entries of the matrix, such as `X33*X33`."
        hypothesis:
          $ref: "#/components/schemas/RotationHypothesis"
        allowForFit:
          type: boolean
          default: true
          description: Whether the p-value allows for the fitted parameters. If not, it is too high, as in the paper.
        nullDraws:
          type: integer
          minimum: 100
          maximum: 100000
          description: Draws of the statistic under the hypothesis.
          default: 2000
        representation:
          $ref: "#/components/schemas/RotationRepresentation"
        angleUnit:
          $ref: "#/components/schemas/AngleUnit"
        tolerance:
          type: number
          minimum: 0
          maximum: 0.1
          description: How far a quaternion's length may be from 1, or an entry of XᵀX from the identity's.
          default: 0.001
        weightColumn:
          type: string
          description: One of the columns, which holds sampling weights.
        maxRows:
          type: integer
          minimum: 10
          maximum: 20000
          description: Of more rows, this many are drawn. Time grows with its square.
          default: 5000
        kernelConcentration:
          type: number
          minimum: 0.01
          maximum: 1000000000000
          description: The τ of the kernel exp(τ tr XᵀY). When absent, 1, or more for rotations within about 30° of their centre.
      title: LieKsdTestOptions
      additionalProperties: false
    LieMksdeOptions:
      type: object
      properties:
        family:
          type: string
          enum:
            - vmf
            - riemannian-normal
            - exponential
          default: vmf
          description: The log density is tr FᵀX, a multiple of the squared angle to a mode, or a polynomial in X.
        degree:
          type: integer
          minimum: 1
          maximum: 8
          description: "For `exponential`: that of the polynomial. When absent, 2."
        terms:
          type: array
          items:
            type: string
            pattern: ^X[1-6][1-6](\*X[1-6][1-6]){0,7}$
          minItems: 1
          maxItems: 160
          description: "For `exponential`, in place of `degree`: products of entries of the matrix, such as `X33*X33`."
        representation:
          $ref: "#/components/schemas/RotationRepresentation"
        angleUnit:
          $ref: "#/components/schemas/AngleUnit"
        tolerance:
          type: number
          minimum: 0
          maximum: 0.1
          description: How far a quaternion's length may be from 1, or an entry of XᵀX from the identity's.
          default: 0.001
        weightColumn:
          type: string
          description: One of the columns, which holds sampling weights.
        maxRows:
          type: integer
          minimum: 10
          maximum: 20000
          description: Of more rows, this many are drawn. Time grows with its square.
          default: 5000
        kernelConcentration:
          type: number
          minimum: 0.01
          maximum: 1000000000000
          description: The τ of the kernel exp(τ tr XᵀY). When absent, 1, or more for rotations within about 30° of their centre.
      title: LieMksdeOptions
      additionalProperties: false
    Likelihood:
      type: string
      enum:
        - gaussian
        - student-t
        - mixture
        - lognormal
        - poisson
        - negative-binomial
      title: Likelihood
      description: The distribution of a regression target around its prediction. Chosen from the data when absent.
    LinearNetwork:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - linear
      title: LinearNetwork
      additionalProperties: false
      description: No hidden layer.
    LogColumns:
      type: object
      properties:
        episode:
          type: string
          description: Tells the runs apart. Without it, a run ends at a terminated row. By default "episode", if the log has it.
        step:
          type: string
          description: Counts an episode's rows by ones. Without it, they are in order. By default "step", if the log has it.
        reward:
          type: string
          description: What the row's action earned. By default "reward", if the log has it.
        terminated:
          type: string
          description: True where the action ended the episode for good. A time-out is not that. By default "terminated", if the
            log has it.
      title: LogColumns
      additionalProperties: false
      description: The names of a log's other columns. One that is named here must be in every batch.
    McDropoutOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
        draws:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks drawn from the posterior, which the model keeps and answers with.
          default: 100
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        keepProbability:
          type: number
          minimum: 0.05
          maximum: 1
          description: The chance that dropout keeps a unit. Gaussian noise has the same variance. When absent, held-out rows
            choose it.
        noisyInputs:
          type: boolean
          description: Whether the first layer gets noise too. When absent, it does under dropout and Gaussian noise, or if it is
            the only layer.
        prior:
          allOf:
            - $ref: "#/components/schemas/GaussianPrior"
          description: The prior on the weights, for standardised inputs and targets.
          default:
            type: gaussian
            scale: 1
      title: McDropoutOptions
      additionalProperties: false
    Method:
      type: object
      required:
        - name
        - jobTypes
        - summary
        - defaultFor
        - options
      properties:
        name:
          type: string
        jobTypes:
          type: array
          items:
            $ref: "#/components/schemas/JobType"
        summary:
          type: string
        defaultFor:
          type: array
          items:
            $ref: "#/components/schemas/JobType"
          description: The types of job that get this method when they name none.
        tasks:
          type: array
          items:
            $ref: "#/components/schemas/Task"
          description: Of a training method, as are the next three.
        networks:
          type: array
          items:
            type: string
          description: The types of `network` that it takes.
        likelihoods:
          type: array
          items:
            $ref: "#/components/schemas/Likelihood"
        maxRows:
          type: integer
        maxDimension:
          type: integer
          description: "Of a sampler: the most free parameters that it takes."
        options:
          type: object
          additionalProperties: {}
          description: A JSON Schema, with defaults, for the first of `jobTypes`.
        optionsByJobType:
          type: object
          additionalProperties:
            type: object
            additionalProperties: {}
          description: "Of a method that serves several: the schema for each."
      title: Method
    MethodList:
      type: object
      required:
        - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Method"
      title: MethodList
    MethodOptions:
      title: MethodOptions
      type: object
      description: The options of the chosen `method`, as `GET /methods` lists them.
      anyOf:
        - $ref: "#/components/schemas/AutoOptions"
        - $ref: "#/components/schemas/BayesianLinearOptions"
        - $ref: "#/components/schemas/GaussianProcessOptions"
        - $ref: "#/components/schemas/DeepEnsembleOptions"
        - $ref: "#/components/schemas/SwagOptions"
        - $ref: "#/components/schemas/MultiSwagOptions"
        - $ref: "#/components/schemas/SvgdOptions"
        - $ref: "#/components/schemas/HybridSvgdOptions"
        - $ref: "#/components/schemas/FhbiOptions"
        - $ref: "#/components/schemas/BayesByBackpropOptions"
        - $ref: "#/components/schemas/GviBnnOptions"
        - $ref: "#/components/schemas/BbviOptions"
        - $ref: "#/components/schemas/RandomProjectionBnnOptions"
        - $ref: "#/components/schemas/StudentTBnnOptions"
        - $ref: "#/components/schemas/HorseshoeBnnOptions"
        - $ref: "#/components/schemas/ScaleMixtureEmOptions"
        - $ref: "#/components/schemas/NoisyAdamOptions"
        - $ref: "#/components/schemas/VpropOptions"
        - $ref: "#/components/schemas/HierarchicalNoisyAdamOptions"
        - $ref: "#/components/schemas/NoisyKfacOptions"
        - $ref: "#/components/schemas/VifaOptions"
        - $ref: "#/components/schemas/LaplaceOptions"
        - $ref: "#/components/schemas/McDropoutOptions"
        - $ref: "#/components/schemas/MultiplicativeNoiseOptions"
        - $ref: "#/components/schemas/SghmcOptions"
        - $ref: "#/components/schemas/NutsOptions"
        - $ref: "#/components/schemas/AdaptiveHmcOptions"
        - $ref: "#/components/schemas/VepPbpOptions"
        - $ref: "#/components/schemas/VariationalCommitteeOptions"
        - $ref: "#/components/schemas/BayesianQuantizedNetworkOptions"
        - $ref: "#/components/schemas/RobustDgpOptions"
        - $ref: "#/components/schemas/AsyncEigenProOptions"
        - $ref: "#/components/schemas/JointContrastiveViOptions"
        - $ref: "#/components/schemas/StickBreakingSemiSupervisedOptions"
    MlpNetwork:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - mlp
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 8192
          minItems: 1
          maxItems: 16
          description: The width of each hidden layer. When absent, the method chooses them.
        activation:
          type: string
          enum:
            - silu
            - relu
            - tanh
          default: silu
          description: Follows each hidden layer.
        embedding:
          type: string
          enum:
            - none
            - periodic
            - piecewise-linear
          default: none
          description: Expands each numeric feature into several inputs, which helps with sharp or rough effects.
        normalization:
          $ref: "#/components/schemas/Normalization"
      title: MlpNetwork
      additionalProperties: false
      description: A multilayer perceptron. It has no normalization unless one is named.
    ModeReports:
      type: object
      required:
        - sample
        - map
      properties:
        sample:
          $ref: "#/components/schemas/Evaluation"
        map:
          $ref: "#/components/schemas/Evaluation"
      title: ModeReports
      description: "For a model that takes `mode`: the same rows in its other modes, each calibrated on its own."
    Model:
      type: object
      required:
        - id
        - job
        - task
        - method
        - seed
        - targets
        - features
        - warnings
        - createdAt
      properties:
        id:
          type: string
        name:
          type: string
        version:
          type: integer
          description: Counts the models of this name from 1; never used twice.
        job:
          type: string
          description: The job that made it.
        dataset:
          type: string
          description: That which it learnt from. It may have been deleted since.
        task:
          $ref: "#/components/schemas/ModelTask"
        method:
          type: string
        seed:
          type: integer
          format: int64
          minimum: 0
          maximum: 4294967295
          description: One seed gives one result.
        targets:
          type: array
          items:
            $ref: "#/components/schemas/Field"
        features:
          type: array
          items:
            $ref: "#/components/schemas/Field"
          description: The columns that a row must have.
        classes:
          type: array
          items:
            type: string
        validation:
          $ref: "#/components/schemas/Validation"
        insights:
          $ref: "#/components/schemas/Insights"
        pruning:
          $ref: "#/components/schemas/Pruning"
        parameters:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/QuantitySummary"
          description: The parameters that have a meaning of their own. The weights of a network are not among them.
        fit:
          $ref: "#/components/schemas/FitReport"
        filter:
          $ref: "#/components/schemas/FilterReport"
        policy:
          $ref: "#/components/schemas/PolicyReport"
        prior:
          $ref: "#/components/schemas/PriorReport"
        learntPrior:
          type: string
          description: The id of the prior that its training named. It may have been deleted since.
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
        createdAt:
          type: string
          format: date-time
      title: Model
      description: "It has the reports of the job that made it: after `train`, always `validation` and `insights`."
    ModelMetadata:
      type: object
      required:
        - name
        - platform
        - inputs
        - outputs
      properties:
        name:
          type: string
        versions:
          type: array
          items:
            type: string
          description: The version that is described.
        platform:
          type: string
        inputs:
          type: array
          items:
            $ref: "#/components/schemas/TensorMetadata"
        outputs:
          type: array
          items:
            $ref: "#/components/schemas/TensorMetadata"
          description: Listed for a model from `train`. Others give what their answers hold.
      title: ModelMetadata
    ModelPage:
      type: object
      required:
        - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Model"
          description: Newest first.
        next:
          type: string
          description: The `cursor` of the next page. Absent on the last one.
      title: ModelPage
    ModelReady:
      type: object
      required:
        - name
        - ready
      properties:
        name:
          type: string
        ready:
          type: boolean
      title: ModelReady
    ModelTask:
      type: string
      enum:
        - regression
        - classification
        - density
        - changepoints
        - prior
        - policy
      title: ModelTask
    MpcPsrlOptions:
      type: object
      properties:
        cost:
          type: array
          items:
            $ref: "#/components/schemas/CostTerm"
          minItems: 1
          maxItems: 100
          description: "A known reward: minus the sum of these. When absent, the reward is learnt from the log."
        horizon:
          type: integer
          minimum: 1
          maximum: 200
          description: How many steps a plan has. It must be long enough for an action to pay off.
          default: 20
        discount:
          type: number
          minimum: 0
          maximum: 1
          description: What a reward is worth for each step that it lies ahead in a plan.
          default: 1
        population:
          type: integer
          minimum: 4
          maximum: 5000
          description: How many plans are tried in an iteration.
          default: 60
        elites:
          type: integer
          minimum: 1
          maximum: 1000
          description: How many of the best shape the next iteration. When absent, a twelfth of `population`.
        iterations:
          type: integer
          minimum: 1
          maximum: 50
          description: How many times a `plan` is refined at each step. Four times as many if none is given.
          default: 2
        draws:
          type: integer
          minimum: 20
          maximum: 1000
          description: How many posterior draws give `value` and its interval.
          default: 100
        basis:
          type: string
          enum:
            - fourier
            - network
          default: fourier
          description: "What the model adds to a linear one: products and random cosines, or a trained network's last layer."
        cosines:
          type: integer
          minimum: 2
          maximum: 256
          description: "For `fourier`: how many. When absent, eight for each input, from 48 to 160."
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 200
          minItems: 1
          maxItems: 4
          description: "For `network`: the widths of its layers. [32, 32] if absent."
        steps:
          type: integer
          minimum: 1
          maximum: 5000
          description: "For `network`: passes over the rows in each round. 200 if absent."
      title: MpcPsrlOptions
      additionalProperties: false
    MultiSeriesPrediction:
      type: object
      required:
        - targets
        - outOfDistribution
        - row
        - changeProbability
        - segmentStart
      properties:
        targets:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/RegressionPrediction"
        outOfDistribution:
          type: boolean
          description: Whether the row is unlike the training rows.
        row:
          type: integer
          description: Its place in the whole series, counted from 0.
        changeProbability:
          type: number
          description: That a segment starts here, given the later `rows` too.
        segmentStart:
          type: integer
          description: The likeliest first row of the current segment, given the rows up to here.
      title: MultiSeriesPrediction
    MultiSwagOptions:
      type: object
      properties:
        particles:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks, each trained from its own start with a fold of the rows left out.
          default: 8
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates of each particle. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a
            linear network, and otherwise at most 0.01.
        optimizer:
          type: string
          enum:
            - adam
            - muon
          description: Muon needs fewer, dearer updates. When absent, Muon for hidden layers of up to 256 units.
        weightDecay:
          type: number
          minimum: 0
          description: Each update shrinks the weights by this times the learning rate. When absent, less for more rows.
        rank:
          type: integer
          minimum: 2
          maximum: 100
          description: Recent iterates that give the covariance its low-rank part.
          default: 20
        collectionSteps:
          type: integer
          minimum: 100
          maximum: 10000000
          description: Further updates, over which iterates are collected. When absent, a third of those before.
        collectionLearningRate:
          type: number
          exclusiveMinimum: 0
          description: The constant learning rate of those updates. A higher one gives a wider posterior. When absent, lower for
            more rows.
        draws:
          type: integer
          minimum: 1
          maximum: 256
          description: Weight vectors drawn from the Gaussian of each network.
          default: 5
      title: MultiSwagOptions
      additionalProperties: false
    MultiTargetPrediction:
      type: object
      required:
        - targets
        - outOfDistribution
      properties:
        targets:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/RegressionPrediction"
        outOfDistribution:
          type: boolean
          description: Whether the row is unlike the training rows.
      title: MultiTargetPrediction
    MultiplicativeNoiseOptions:
      type: object
      properties:
        noiseLaw:
          type: string
          enum:
            - bernoulli
            - gaussian
            - rayleigh
            - inverse-nakagami
            - half-cauchy
          default: gaussian
          description: The law of the factors. The last three stand for a Laplace, a Student-t and a horseshoe prior.
        noisePer:
          type: string
          enum:
            - unit
            - weight
          default: unit
          description: Whether the weights that leave a unit share a factor, or each has its own, as in DropConnect.
        degreesOfFreedom:
          type: number
          minimum: 1
          maximum: 1000000
          description: For `inverse-nakagami`. More give less noise. When absent, 5.
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
        draws:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks drawn from the posterior, which the model keeps and answers with.
          default: 100
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        keepProbability:
          type: number
          minimum: 0.05
          maximum: 1
          description: The chance that dropout keeps a unit. Gaussian noise has the same variance. When absent, held-out rows
            choose it.
        noisyInputs:
          type: boolean
          description: Whether the first layer gets noise too. When absent, it does under dropout and Gaussian noise, or if it is
            the only layer.
        prior:
          allOf:
            - $ref: "#/components/schemas/GaussianPrior"
          description: The prior on the weights, for standardised inputs and targets.
          default:
            type: gaussian
            scale: 1
      title: MultiplicativeNoiseOptions
      additionalProperties: false
    Network:
      title: Network
      type: object
      oneOf:
        - $ref: "#/components/schemas/LinearNetwork"
        - $ref: "#/components/schemas/MlpNetwork"
        - $ref: "#/components/schemas/CnnNetwork"
        - $ref: "#/components/schemas/ResnetNetwork"
        - $ref: "#/components/schemas/VitNetwork"
        - $ref: "#/components/schemas/UnetNetwork"
      discriminator:
        propertyName: type
        mapping:
          linear: "#/components/schemas/LinearNetwork"
          mlp: "#/components/schemas/MlpNetwork"
          cnn: "#/components/schemas/CnnNetwork"
          resnet: "#/components/schemas/ResnetNetwork"
          vit: "#/components/schemas/VitNetwork"
          unet: "#/components/schemas/UnetNetwork"
    NewApiKey:
      type: object
      required:
        - id
        - project
        - createdAt
        - key
      properties:
        id:
          type: string
        project:
          type: string
          pattern: ^[a-z0-9][a-z0-9_-]*$
          maxLength: 63
          description: Lower-case letters, digits, hyphens and underscores. A project exists once a key names it.
        name:
          type: string
          maxLength: 200
          description: A label, such as who uses the key.
        createdAt:
          type: string
          format: date-time
        key:
          type: string
          description: "The secret for `Authorization: Bearer`. It is shown only this once."
      title: NewApiKey
    NextValue:
      type: object
      required:
        - mean
        - credibleInterval
        - predictiveInterval
      properties:
        mean:
          type: number
        credibleInterval:
          $ref: "#/components/schemas/Interval"
        predictiveInterval:
          $ref: "#/components/schemas/Interval"
      title: NextValue
      description: "`credibleInterval` is for the mean, `predictiveInterval` for what will be observed."
    NoNormalization:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - none
      title: NoNormalization
      additionalProperties: false
    NoisyAdamOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
        draws:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks drawn from the posterior, which the model keeps and answers with.
          default: 100
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        klWeight:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
          default: 1
        warmupFraction:
          type: number
          minimum: 0
          maximum: 1
          description: The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
          default: 0.6
        curvatureDecay:
          type: number
          minimum: 0.5
          maximum: 0.9999
          description: The share of the running curvature that an update keeps. When absent, it covers the last tenth of the
            updates so far.
        extraDamping:
          type: number
          minimum: 0
          maximum: 1000000
          description: Added to the curvature in a step, and not in the posterior.
          default: 0.01
        curvature:
          type: string
          enum:
            - sampled
            - per-example
            - gradient-magnitude
          default: sampled
          description: "What is squared to estimate the curvature: the gradient for targets drawn from the network, each row's own
            gradient (plain dense layers only), or the batch's, which is sound only for a `batchSize` of 1."
        precondition:
          type: string
          enum:
            - natural
            - sqrt
          default: natural
          description: Whether a step is divided by the curvature or by its root. Both aim at the same posterior.
        momentum:
          type: number
          minimum: 0
          maximum: 0.999
          description: The share of the running gradient that an update keeps.
          default: 0.9
        prior:
          allOf:
            - $ref: "#/components/schemas/GaussianPrior"
          description: The prior on the weights, for standardised inputs and targets.
          default:
            type: gaussian-fan-in
            scale: 2
      title: NoisyAdamOptions
      additionalProperties: false
    NoisyKfacOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
        draws:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks drawn from the posterior, which the model keeps and answers with.
          default: 100
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        klWeight:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
          default: 1
        warmupFraction:
          type: number
          minimum: 0
          maximum: 1
          description: The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
          default: 0.6
        curvatureDecay:
          type: number
          minimum: 0.5
          maximum: 0.9999
          description: The share of the running curvature that an update keeps. When absent, it covers the last tenth of the
            updates so far.
        extraDamping:
          type: number
          minimum: 0
          maximum: 1000000
          description: Added to the curvature in a step, and not in the posterior.
          default: 0.01
        prior:
          allOf:
            - $ref: "#/components/schemas/GaussianPrior"
          description: The prior on the weights, for standardised inputs and targets.
          default:
            type: gaussian-fan-in
            scale: 2
        damping:
          type: string
          enum:
            - eigen
            - factored
          default: eigen
          description: Adds the prior's precision exactly, or a part of it to each factor, which narrows the posterior.
      title: NoisyKfacOptions
      additionalProperties: false
    Normalization:
      title: Normalization
      type: object
      oneOf:
        - $ref: "#/components/schemas/NoNormalization"
        - $ref: "#/components/schemas/BatchNorm"
        - $ref: "#/components/schemas/SteinBatchNorm"
      discriminator:
        propertyName: type
        mapping:
          none: "#/components/schemas/NoNormalization"
          batch-norm: "#/components/schemas/BatchNorm"
          stein-batch-norm: "#/components/schemas/SteinBatchNorm"
    NutsOptions:
      type: object
      properties:
        chains:
          type: integer
          minimum: 1
          maximum: 64
          description: Independent chains, each from a start of its own.
          default: 4
        warmup:
          type: integer
          minimum: 20
          maximum: 100000
          description: Moves in which each chain finds the posterior and tunes itself. When absent, 400 for a linear model and 200
            for a network.
        draws:
          type: integer
          minimum: 1
          maximum: 10000
          description: From each chain. The model keeps up to 200 in all. When absent, 1000 for a linear model and 200 for a
            network.
        prior:
          allOf:
            - $ref: "#/components/schemas/AnyPrior"
          description: The prior on the weights, for standardised inputs and targets. When absent, `gaussian` of scale 2.5 for a
            linear model, and `gaussian-fan-in` of scale 2 for a network.
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is sampled too.
        targetAcceptance:
          type: number
          minimum: 0.3
          maximum: 0.9999
          description: "The mean acceptance that the step size is tuned to: Stan's `adapt_delta`. Raise it for smaller steps and
            fewer divergences."
          default: 0.8
        maxDepth:
          type: integer
          minimum: 1
          maximum: 15
          description: A trajectory is doubled at most this many times. When absent, 8 for a linear model and 6 for a network.
      title: NutsOptions
      additionalProperties: false
    NutsSamplingOptions:
      type: object
      properties:
        chains:
          type: integer
          minimum: 1
          maximum: 64
          description: Independent chains, each from a start of its own.
          default: 4
        warmup:
          type: integer
          minimum: 0
          maximum: 1000000
          description: Transitions in which each chain finds the posterior and tunes itself. They give no draws.
          default: 1000
        draws:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Kept from each chain.
          default: 1000
        thin:
          type: integer
          minimum: 1
          maximum: 1000
          description: Transitions for each draw that is kept.
          default: 1
        targetAcceptance:
          type: number
          minimum: 0.3
          maximum: 0.9999
          description: "The mean acceptance that the step size is tuned to: Stan's `adapt_delta`. Raise it for smaller steps and
            fewer divergences."
          default: 0.8
        maxDepth:
          type: integer
          minimum: 1
          maximum: 15
          description: A trajectory is doubled at most this many times.
          default: 10
        maxRepeats:
          type: integer
          minimum: 1
          maximum: 100
          description: A chain that mixes slowly in its warm-up makes up to this many trajectories in each later transition.
          default: 5
        metric:
          type: string
          enum:
            - auto
            - diagonal
            - dense
            - unit
          default: auto
          description: "What the warm-up learns: scales (`diagonal`), correlations too (`dense`), or nothing (`unit`). With
            `auto`, each chain takes whichever of the first two promises cheaper draws."
        stepSize:
          type: number
          exclusiveMinimum: 0
          description: Fixes the size of a leapfrog step, in the metric's units. When absent, the warm-up tunes it.
      title: NutsSamplingOptions
      additionalProperties: false
    Observed:
      anyOf:
        - type: object
          additionalProperties: {}
          minProperties: 1
        - type: array
          items:
            type: object
            additionalProperties: {}
            minProperties: 1
          minItems: 1
          maxItems: 100
      title: Observed
      description: "For the contrastive methods: what was observed, by name. These are `data` variables for
        `prior-contrastive-vi`, and generated quantities or columns for `joint-contrastive-vi`. With a list, each
        quantity of the result gains a first index."
    OneStepCheck:
      type: object
      required:
        - rows
        - nextState
      properties:
        rows:
          type: integer
        nextState:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/StepError"
          description: By state column.
        reward:
          $ref: "#/components/schemas/StepError"
      title: OneStepCheck
      description: How a model that was fitted without a fifth of the latest log's episodes predicted their steps.
    Outliers:
      type: object
      required:
        - count
        - rows
      properties:
        count:
          type: integer
          description: How many training rows had under a tenth of the median row's weight.
        rows:
          type: array
          items:
            $ref: "#/components/schemas/RowWeight"
          description: Up to 1,000 of them, the lightest first.
      title: Outliers
      description: The training rows that a robust loss has set aside.
    OutputTensor:
      type: object
      required:
        - name
        - datatype
        - shape
        - data
      properties:
        name:
          type: string
        datatype:
          $ref: "#/components/schemas/Datatype"
        shape:
          type: array
          items:
            type: integer
          description: The first axis is the rows, and -1 is any length.
        data:
          type: array
          items: {}
          description: Row-major, flat or nested.
      title: OutputTensor
    ParticleReport:
      type: object
      required:
        - variance
        - meanKernel
        - sharpness
      properties:
        variance:
          type: number
          description: The variance of a weight across the particles, averaged over the weights.
        meanKernel:
          type: number
          description: The mean kernel between two particles. Near 0, they do not interact.
        sharpness:
          type: number
          description: The rise in a row's training loss over a step of 0.03 up its gradient.
      title: ParticleReport
      description: Where the particles of `svgd`, `hybrid-svgd` or `fhbi` ended.
    Perturbation:
      title: Perturbation
      type: object
      oneOf:
        - $ref: "#/components/schemas/DropoutPerturbation"
        - $ref: "#/components/schemas/RotationPerturbation"
      discriminator:
        propertyName: type
        mapping:
          dropout: "#/components/schemas/DropoutPerturbation"
          rotation: "#/components/schemas/RotationPerturbation"
    Placement:
      type: object
      properties:
        devices:
          type: integer
          minimum: 1
          maximum: 256
          default: 1
          description: The most cores, or GPUs, that a worker uses for the job. It gets as many as are free.
        workers:
          type: integer
          minimum: 1
          default: 1
          description: The most workers, on any machines, that share the particles of `deep-ensemble` or `multi-swag`.
      title: Placement
      additionalProperties: false
      description: Where the particles train. It changes the time that the job takes, and not its result.
    PolicyFindings:
      type: object
      properties:
        untriedPairs:
          type: integer
          description: "For a table: how many allowed pairs of a state and an action are in no log."
        worthTrying:
          type: array
          items:
            $ref: "#/components/schemas/WorthTrying"
          description: Where to collect data, the best place first.
        rewardMean:
          type: number
          description: The option, or what the rewards so far made it.
        rewardScale:
          type: number
          description: Likewise.
        keptTransitions:
          type: integer
          description: "For a planner: how many the version holds."
        discrepancy:
          type: number
          description: The kernel Stein discrepancy of the coreset, if the latest round thinned it.
        oneStep:
          $ref: "#/components/schemas/OneStepCheck"
        agreement:
          $ref: "#/components/schemas/Agreement"
        bandwidth:
          type: number
          description: "For a `ckil` network: the one that it was trained with."
        distanceLimit:
          type: number
          description: The 99th percentile of `distance` for held-out states. Beyond it, a state is `outOfDistribution`.
        temperature:
          type: number
          description: "For an actor-critic: the one in use, in units of reward."
        entropy:
          type: number
          description: "For an actor-critic: that of its actions in the log's states, in nats, with each range taken as -1 to 1.
            Uniform actions have 0.69 a column."
        outOfDistributionShare:
          type: number
          description: "For an actor-critic: the share of the log's states in which its action is flagged."
      title: PolicyFindings
      description: What the method says of its policy. Each gives the fields that apply to it.
    PolicyJob:
      type: object
      required:
        - type
        - id
        - status
        - attempts
        - progress
        - createdAt
        - request
      properties:
        type:
          type: string
          enum:
            - policy
        id:
          type: string
        status:
          $ref: "#/components/schemas/JobStatus"
        attempts:
          type: integer
          description: How many times a worker has started or resumed the job.
        progress:
          $ref: "#/components/schemas/Progress"
        device:
          type: string
          description: The device that ran the latest attempt.
        runtime:
          type: string
          description: "`native`, `wasm` (the slower fallback of `cpu`) or `eager`."
        devices:
          type: integer
          description: How many such devices that attempt was granted.
        gpu:
          type: boolean
          description: Whether it computed on a real GPU.
        startedAt:
          type: string
          format: date-time
        waitingReason:
          type: string
          description: Why no running worker can take this queued job.
        createdAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
        error:
          $ref: "#/components/schemas/Problem"
        request:
          $ref: "#/components/schemas/PolicyRequest"
        result:
          $ref: "#/components/schemas/PolicyResult"
      title: PolicyJob
    PolicyOptions:
      title: PolicyOptions
      type: object
      description: The options of the chosen `method`, as `GET /methods` lists them.
      anyOf:
        - $ref: "#/components/schemas/SteeringOptions"
        - $ref: "#/components/schemas/PsrlOptions"
        - $ref: "#/components/schemas/VarIdsOptions"
        - $ref: "#/components/schemas/KsrlOptions"
        - $ref: "#/components/schemas/MpcPsrlOptions"
        - $ref: "#/components/schemas/CkilOptions"
        - $ref: "#/components/schemas/BehaviourCloningOptions"
        - $ref: "#/components/schemas/ArDaeSacOptions"
    PolicyPrediction:
      type: object
      required:
        - action
        - outOfDistribution
      properties:
        action:
          type: object
          additionalProperties: {}
          description: "What to do: a label or a number for each action column."
        value:
          type: number
          description: The expected return of the action, if the policy goes on from there.
        credibleInterval:
          $ref: "#/components/schemas/Interval"
        outOfDistribution:
          type: boolean
          description: Whether the log has nothing like this state with this action.
        nextState:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/NextValue"
          description: "For a planner: each state column after the action, if the episode goes on."
        terminationProbability:
          type: number
          description: "For a planner whose log has terminated rows: the chance that the action ends the episode."
        actionValues:
          type: array
          items:
            $ref: "#/components/schemas/ActionValue"
          description: "For a table: each action that the state allows."
        probabilities:
          type: object
          additionalProperties:
            type: number
          description: "For an imitator: how often it takes each action when it explores. They are not calibrated."
        bootstrapIntervals:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Interval"
          description: "For an imitator with `resamples`: the percentiles of each probability."
        distance:
          type: number
          description: "For an imitator's network: to the nearest demonstrated state, in standardised units."
        actionDraws:
          type: array
          items:
            type: array
            items:
              type: number
          description: "For an actor-critic: equally likely actions of its policy, the best first: [draws, action columns]."
        plan:
          type: array
          items:
            type: array
            items:
              type: number
            maxItems: 20
          minItems: 1
          maxItems: 1000
          description: "The actions foreseen, this one first: [steps, action columns]."
        whatIf:
          $ref: "#/components/schemas/ActionOutcome"
      title: PolicyPrediction
      description: From a `policy` model. Each method gives the fields that apply to it.
    PolicyProblem:
      type: object
      required:
        - state
        - action
        - columns
      properties:
        state:
          type: array
          items:
            $ref: "#/components/schemas/StateColumn"
          minItems: 1
          maxItems: 100
        action:
          type: array
          items:
            $ref: "#/components/schemas/ActionColumn"
          minItems: 1
          maxItems: 20
        columns:
          $ref: "#/components/schemas/LogColumns"
      title: PolicyProblem
    PolicyReport:
      type: object
      required:
        - round
        - transitions
        - problem
        - options
        - findings
      properties:
        round:
          type: integer
          description: How many batches it and its ancestors have learnt from. 0 is the prior.
        transitions:
          type: integer
          description: How many they held.
        parent:
          type: string
          description: The model that it continues. It may have been deleted since.
        batchId:
          type: string
        problem:
          $ref: "#/components/schemas/PolicyProblem"
        options:
          type: object
          additionalProperties: {}
          description: The method's, with their defaults. A child inherits them.
        findings:
          $ref: "#/components/schemas/PolicyFindings"
      title: PolicyReport
      description: One version of a policy.
    PolicyRequest:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - policy
        dataset:
          type: string
          minLength: 1
          maxLength: 200
          description: "A log: a transition in each row."
        transitions:
          type: array
          items:
            type: object
            additionalProperties: {}
          minItems: 1
          maxItems: 10000
          description: "In place of `dataset`: the rows of a small log, as cells by column name."
        environment:
          type: string
          enum:
            - deep-sea
            - wide-narrow
            - prior-mdp
            - pendulum
            - cartpole-continuous
            - cartpole
            - acrobot
            - mountain-car-grid
          description: "In place of a log: a built-in simulator to act in."
        environmentOptions:
          $ref: "#/components/schemas/EnvironmentOptions"
        parent:
          type: string
          minLength: 1
          maxLength: 200
          description: A policy to continue, with its problem, method and options.
        batchId:
          type: string
          minLength: 1
          maxLength: 200
          description: Names the log, which then counts once however often it is sent.
        state:
          type: array
          items:
            $ref: "#/components/schemas/StateColumn"
          minItems: 1
          maxItems: 100
          description: By default, every column with no other role.
        action:
          type: array
          items:
            $ref: "#/components/schemas/ActionColumn"
          minItems: 1
          maxItems: 20
          description: By default the column "action", or those like "action_1" and "action.force".
        columns:
          $ref: "#/components/schemas/LogColumns"
        method:
          type: string
          description: By default `ksrl` for actions that are numbers; for labels `steering`, or `ckil` if there is no reward.
          enum:
            - steering
            - psrl
            - var-ids
            - ksrl
            - mpc-psrl
            - ckil
            - behaviour-cloning
            - ar-dae-sac
        options:
          $ref: "#/components/schemas/PolicyOptions"
        seed:
          type: integer
          format: int64
          minimum: 0
          maximum: 4294967295
          description: One seed gives one result.
        name:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]*$
          maxLength: 100
          description: Of the new model. By default the parent's.
        timeoutSeconds:
          type: number
          exclusiveMinimum: 0
          description: Fail the job when a run takes longer. At most the server's limit.
        requireGpu:
          type: boolean
          default: false
          description: Wait for a worker that computes on a real GPU.
        webhook:
          $ref: "#/components/schemas/Webhook"
      title: PolicyRequest
      additionalProperties: false
      description: It has one of `dataset`, `transitions` and `environment`, or none for a policy that has seen nothing.
      examples:
        - type: policy
          dataset: dataset-0mjf3jx8b2n5e7wq0c4d
          name: maintenance
    PolicyResult:
      type: object
      required:
        - model
        - policy
        - artifacts
        - warnings
      properties:
        model:
          type: string
        name:
          type: string
        version:
          type: integer
        policy:
          $ref: "#/components/schemas/PolicyReport"
        curve:
          type: array
          items:
            $ref: "#/components/schemas/CurvePoint"
          description: "From an `environment`: each round."
        repeated:
          type: boolean
          description: True if `model` is not new, as it held this `batchId` already.
        artifacts:
          type: array
          items:
            $ref: "#/components/schemas/Artifact"
          description: The policy as files, for a client that acts without the server.
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
      title: PolicyResult
    Pool:
      type: object
      required:
        - id
        - host
        - pid
        - capacity
      properties:
        id:
          type: string
        host:
          type: string
        pid:
          type: integer
        capacity:
          type: integer
          description: The most workers that it runs for each queue.
        gpu:
          type: boolean
          description: Whether it takes the jobs that require a GPU.
      title: Pool
      description: A `credence serve` or `credence worker` process, which starts and stops workers.
    PredictJob:
      type: object
      required:
        - type
        - id
        - status
        - attempts
        - progress
        - createdAt
        - request
      properties:
        type:
          type: string
          enum:
            - predict
        id:
          type: string
        status:
          $ref: "#/components/schemas/JobStatus"
        attempts:
          type: integer
          description: How many times a worker has started or resumed the job.
        progress:
          $ref: "#/components/schemas/Progress"
        device:
          type: string
          description: The device that ran the latest attempt.
        runtime:
          type: string
          description: "`native`, `wasm` (the slower fallback of `cpu`) or `eager`."
        devices:
          type: integer
          description: How many such devices that attempt was granted.
        gpu:
          type: boolean
          description: Whether it computed on a real GPU.
        startedAt:
          type: string
          format: date-time
        waitingReason:
          type: string
          description: Why no running worker can take this queued job.
        createdAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
        error:
          $ref: "#/components/schemas/Problem"
        request:
          $ref: "#/components/schemas/PredictJobRequest"
        result:
          $ref: "#/components/schemas/PredictResult"
      title: PredictJob
    PredictJobRequest:
      type: object
      required:
        - type
        - model
        - dataset
      properties:
        type:
          type: string
          enum:
            - predict
        model:
          type: string
          minLength: 1
          maxLength: 200
          description: An id, a name, or `name@version`.
        dataset:
          type: string
          minLength: 1
          maxLength: 200
          description: The id from `POST /datasets`.
        level:
          type: number
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
          description: The probability inside each interval.
        quantiles:
          type: array
          items:
            type: number
            exclusiveMinimum: 0
            exclusiveMaximum: 1
          maxItems: 199
          description: Predictive quantiles to add.
        draws:
          type: integer
          minimum: 0
          maximum: 100000
          description: Predictive draws to add.
        seed:
          type: integer
          format: int64
          minimum: 0
          maximum: 4294967295
          description: One seed gives one result.
        mode:
          $ref: "#/components/schemas/PredictionMode"
        timeoutSeconds:
          type: number
          exclusiveMinimum: 0
          description: Fail the job when a run takes longer. At most the server's limit.
        requireGpu:
          type: boolean
          default: false
          description: Wait for a worker that computes on a real GPU.
        webhook:
          $ref: "#/components/schemas/Webhook"
      title: PredictJobRequest
      additionalProperties: false
      examples:
        - type: predict
          model: house-prices
          dataset: dataset-0mjf3jx8b2n5e7wq0c4d
          level: 0.9
    PredictRequest:
      type: object
      required:
        - model
      properties:
        model:
          type: string
          minLength: 1
          maxLength: 200
          description: An id, a name, or `name@version`.
        rows:
          type: array
          items:
            type: object
            additionalProperties: {}
          minItems: 1
          description: Cells by column name. Needed unless `horizon` is given, or `draws` asks the model for new rows.
        horizon:
          type: integer
          minimum: 1
          description: "For a `changepoints` model: how many rows to forecast, after any `rows`."
        level:
          type: number
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
          description: The probability inside each interval.
        quantiles:
          type: array
          items:
            type: number
            exclusiveMinimum: 0
            exclusiveMaximum: 1
          maxItems: 199
          description: Predictive quantiles to add.
        draws:
          type: integer
          minimum: 0
          maximum: 100000
          description: Predictive draws to add.
        seed:
          type: integer
          format: int64
          minimum: 0
          maximum: 4294967295
          description: One seed gives one result.
        mode:
          $ref: "#/components/schemas/PredictionMode"
        episode:
          $ref: "#/components/schemas/Episode"
        step:
          type: integer
          minimum: 0
          description: "For a policy with a finite horizon: the steps made so far. 0 if absent."
        plan:
          type: array
          items:
            type: array
            items:
              type: number
            maxItems: 20
          minItems: 1
          maxItems: 1000
          description: "For a policy that plans, and one row: the last step's `plan`."
      title: PredictRequest
      additionalProperties: false
      examples:
        - model: house-prices
          rows:
            - area: 80
              town: Bath
          level: 0.9
    PredictResponse:
      type: object
      required:
        - model
        - level
        - predictions
        - warnings
      properties:
        model:
          type: string
          description: The id of the model that answered.
        level:
          type: number
        predictions:
          type: array
          items:
            $ref: "#/components/schemas/Prediction"
          description: One for each row, in order, and then for each step of `horizon`.
        draws:
          type: array
          items:
            type: object
            additionalProperties: {}
          description: "From a model of a distribution: new rows, if asked for."
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
      title: PredictResponse
      examples:
        - model: model-0mjf3k2p1x7c4hq9ta5w
          level: 0.9
          predictions:
            - mean: 312.4
              std: 21
              epistemicStd: 7.1
              aleatoricStd: 19.8
              credibleInterval:
                lower: 300.7
                upper: 324.1
              predictiveInterval:
                lower: 278.3
                upper: 347.2
              outOfDistribution: false
          warnings: []
    PredictResult:
      type: object
      required:
        - model
        - rows
        - artifacts
        - warnings
      properties:
        model:
          type: string
        rows:
          type: integer
        artifacts:
          type: array
          items:
            $ref: "#/components/schemas/Artifact"
          description: The input rows with their answers.
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
      title: PredictResult
    Prediction:
      anyOf:
        - $ref: "#/components/schemas/RegressionPrediction"
        - $ref: "#/components/schemas/ClassificationPrediction"
        - $ref: "#/components/schemas/MultiTargetPrediction"
        - $ref: "#/components/schemas/DensityPrediction"
        - $ref: "#/components/schemas/SeriesPrediction"
        - $ref: "#/components/schemas/MultiSeriesPrediction"
        - $ref: "#/components/schemas/PolicyPrediction"
      title: Prediction
    PredictionMode:
      type: string
      enum:
        - analytic
        - sample
        - map
        - exploit
        - explore
      title: PredictionMode
      description: "For a `bayesian-quantized-network`: answer from the moments of all its networks (`analytic`, when absent),
        from some drawn networks (`sample`), or from the most probable one (`map`). For a policy: take the best action
        (`exploit`, when absent), or one that also gathers knowledge (`explore`)."
    Prior:
      title: Prior
      type: object
      oneOf:
        - $ref: "#/components/schemas/IsotropicPrior"
        - $ref: "#/components/schemas/FanInPrior"
        - $ref: "#/components/schemas/LaplacePrior"
        - $ref: "#/components/schemas/StudentTPrior"
        - $ref: "#/components/schemas/CauchyPrior"
        - $ref: "#/components/schemas/HorseshoePrior"
        - $ref: "#/components/schemas/ArdPrior"
      discriminator:
        propertyName: type
        mapping:
          gaussian: "#/components/schemas/IsotropicPrior"
          gaussian-fan-in: "#/components/schemas/FanInPrior"
          laplace: "#/components/schemas/LaplacePrior"
          student-t: "#/components/schemas/StudentTPrior"
          cauchy: "#/components/schemas/CauchyPrior"
          horseshoe: "#/components/schemas/HorseshoePrior"
          ard: "#/components/schemas/ArdPrior"
    PriorComponent:
      type: object
      required:
        - share
        - mean
        - sd
      properties:
        share:
          type: number
        mean:
          type: number
        sd:
          type: number
      title: PriorComponent
    PriorContrastiveViSamplingOptions:
      type: object
      properties:
        draws:
          type: integer
          minimum: 10
          maximum: 1000000
          description: Independent draws from the trained generator, for each observation.
          default: 4000
        contrast:
          type: string
          enum:
            - prior
            - adaptive
          description: "What the estimator tells the generator's draws from: the prior, or a Gaussian with their moments. When
            absent, the prior if the job has `observed` and the prior is proper and not much wider than the posterior."
        steps:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Updates of the generator. When absent, 1500, or fewer for a small table.
        estimatorSteps:
          type: integer
          minimum: 1
          maximum: 20
          description: Updates of the ratio estimator before each one of the generator.
          default: 5
        warmup:
          type: integer
          minimum: 0
          maximum: 100000
          description: Updates of the ratio estimator before the generator moves.
          default: 200
        batchSize:
          type: integer
          minimum: 16
          maximum: 1024
          description: Draws on each side of the contrast, in each update.
          default: 128
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The generator's first learning rate, which falls to a hundredth.
          default: 0.001
        estimatorLearningRate:
          type: number
          exclusiveMinimum: 0
          description: The same for the ratio estimator.
          default: 0.002
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 128
          minItems: 1
          maxItems: 4
          default:
            - 32
            - 32
          description: The widths of the generator's hidden layers. Those of the estimator are twice as wide.
        loss:
          type: string
          enum:
            - gan
            - reverse-kl
          default: gan
          description: The ratio estimator's loss.
        scale:
          type: number
          minimum: 1e-12
          maximum: 1000000000000
          description: How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a
            standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
      title: PriorContrastiveViSamplingOptions
      additionalProperties: false
    PriorJob:
      type: object
      required:
        - type
        - id
        - status
        - attempts
        - progress
        - createdAt
        - request
      properties:
        type:
          type: string
          enum:
            - prior
        id:
          type: string
        status:
          $ref: "#/components/schemas/JobStatus"
        attempts:
          type: integer
          description: How many times a worker has started or resumed the job.
        progress:
          $ref: "#/components/schemas/Progress"
        device:
          type: string
          description: The device that ran the latest attempt.
        runtime:
          type: string
          description: "`native`, `wasm` (the slower fallback of `cpu`) or `eager`."
        devices:
          type: integer
          description: How many such devices that attempt was granted.
        gpu:
          type: boolean
          description: Whether it computed on a real GPU.
        startedAt:
          type: string
          format: date-time
        waitingReason:
          type: string
          description: Why no running worker can take this queued job.
        createdAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
        error:
          $ref: "#/components/schemas/Problem"
        request:
          $ref: "#/components/schemas/PriorRequest"
        result:
          $ref: "#/components/schemas/PriorResult"
      title: PriorJob
    PriorOptions:
      title: PriorOptions
      type: object
      description: The options of the chosen `method`, as `GET /methods` lists them.
      anyOf:
        - $ref: "#/components/schemas/InvariantPriorOptions"
        - $ref: "#/components/schemas/ReferencePriorOptions"
    PriorReport:
      type: object
      required:
        - objective
        - trace
      properties:
        objective:
          type: number
          description: At the end, in nats. For `contrastive`, a lower bound on what the observations say of the parameters.
        trace:
          type: array
          items:
            type: number
          description: Up to 100 estimates of it, evenly over the training.
        components:
          type: array
          items:
            $ref: "#/components/schemas/PriorComponent"
          description: "For one parameter: the Gaussians whose mixture is the prior of the logit of the parameter's place between
            its bounds. The place of a `rate` or a `scale` is that of its logarithm."
        rows:
          type: integer
          description: "For weights: how many rows it was learnt on."
        network:
          $ref: "#/components/schemas/DenseNetwork"
        outputs:
          type: integer
          description: "Of the network: one for each class or target."
        weights:
          type: integer
          description: Of the network.
        leftOut:
          type: array
          items:
            type: string
          description: Features of the job that had no use.
        sensitivity:
          $ref: "#/components/schemas/Sensitivity"
      title: PriorReport
      description: Each method gives the fields that apply to it.
    PriorRequest:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - prior
        dataset:
          type: string
          minLength: 1
          maxLength: 200
          description: Rows of features, which need no labels. Only the `reference-prior` of one parameter has none.
        target:
          $ref: "#/components/schemas/Target"
        classes:
          type: array
          items:
            type: string
            maxLength: 200
          minItems: 2
          maxItems: 200
          uniqueItems: true
          description: Those that training will meet, if `target` does not show them all.
        features:
          type: array
          items:
            type: string
          minItems: 1
          uniqueItems: true
          description: By default, every other column.
        task:
          $ref: "#/components/schemas/Task"
        method:
          type: string
          default: invariant-prior
          enum:
            - invariant-prior
            - reference-prior
        options:
          $ref: "#/components/schemas/PriorOptions"
        network:
          $ref: "#/components/schemas/DenseNetwork"
        seed:
          type: integer
          format: int64
          minimum: 0
          maximum: 4294967295
          description: One seed gives one result.
        name:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]*$
          maxLength: 100
          description: Letters, digits, dots, hyphens and underscores, starting with a letter or a digit.
        timeoutSeconds:
          type: number
          exclusiveMinimum: 0
          description: Fail the job when a run takes longer. At most the server's limit.
        requireGpu:
          type: boolean
          default: false
          description: Wait for a worker that computes on a real GPU.
        webhook:
          $ref: "#/components/schemas/Webhook"
      title: PriorRequest
      additionalProperties: false
      examples:
        - type: prior
          dataset: dataset-0mjf3jx8b2n5e7wq0c4d
          classes:
            - no
            - yes
          name: steady
    PriorResult:
      type: object
      required:
        - model
        - parameters
        - prior
        - artifacts
        - warnings
      properties:
        model:
          type: string
        name:
          type: string
        version:
          type: integer
        parameters:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/QuantitySummary"
          description: The parameters that have a meaning of their own. The weights of a network are not among them.
        prior:
          $ref: "#/components/schemas/PriorReport"
        artifacts:
          type: array
          items:
            $ref: "#/components/schemas/Artifact"
          description: "For one parameter: draws of it."
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
      title: PriorResult
    PriorTransition:
      type: object
      required:
        - state
        - action
        - next
        - count
      properties:
        state:
          type: string
        action:
          type: string
        next:
          type: string
        count:
          type: number
          minimum: 0
          maximum: 1000000000
          description: As if it had been seen this often.
      title: PriorTransition
      additionalProperties: false
    Problem:
      type: object
      required:
        - type
        - title
        - status
        - detail
      properties:
        type:
          type: string
          description: Identifies the kind of problem. Programs should branch on this.
        title:
          type: string
        status:
          type: integer
        detail:
          type: string
          description: Names the field, row or column at fault, and the remedy.
        line:
          type: integer
          description: The line of a Stan program that is at fault, from 1.
        column:
          type: integer
          description: The character in that line, from 1.
        requestId:
          type: string
          description: Finds this request in the logs.
      title: Problem
      description: An RFC 9457 problem document.
      examples:
        - type: urn:credence:problem:invalid-request
          title: The request is not valid
          status: 422
          detail: Column "prise" is not in the dataset. Did you mean "price"?
    Progress:
      type: object
      required:
        - fraction
        - metrics
      properties:
        fraction:
          type: number
          description: From 0 to 1.
        stage:
          type: string
          description: The part of the work that `step` and `metrics` belong to.
        step:
          type: integer
        metrics:
          type: object
          additionalProperties:
            type: number
      title: Progress
    ProjectionMember:
      type: object
      required:
        - dimension
        - bound
        - weight
      properties:
        dimension:
          type: integer
        bound:
          type: number
          description: The lower bound on its log evidence, in nats and the target's own units.
        weight:
          type: number
          description: Its share among the members of its round.
      title: ProjectionMember
    Projections:
      type: object
      required:
        - search
        - curve
        - bestDimension
        - members
        - effectiveMembers
      properties:
        search:
          type: array
          items:
            $ref: "#/components/schemas/ProjectionMember"
          description: The members of the first round.
        curve:
          type: array
          items:
            $ref: "#/components/schemas/DimensionPoint"
        bestDimension:
          type: integer
          description: That of the highest `meanWeight`.
        members:
          type: array
          items:
            $ref: "#/components/schemas/ProjectionMember"
          description: Those of the second round, which answer.
        effectiveMembers:
          type: number
          description: 1 over the sum of their squared weights.
      title: Projections
      description: What `random-projection-bnn` tried, and what it kept.
    PropagationReport:
      type: object
      required:
        - sites
        - epochs
      properties:
        sites:
          type: string
          enum:
            - ep
            - adf
        epochs:
          type: integer
          description: Under `adf`, the raw posterior has counted each row this many times.
      title: PropagationReport
      description: How `vep-pbp` went over the rows.
    PruneJob:
      type: object
      required:
        - type
        - id
        - status
        - attempts
        - progress
        - createdAt
        - request
      properties:
        type:
          type: string
          enum:
            - prune
        id:
          type: string
        status:
          $ref: "#/components/schemas/JobStatus"
        attempts:
          type: integer
          description: How many times a worker has started or resumed the job.
        progress:
          $ref: "#/components/schemas/Progress"
        device:
          type: string
          description: The device that ran the latest attempt.
        runtime:
          type: string
          description: "`native`, `wasm` (the slower fallback of `cpu`) or `eager`."
        devices:
          type: integer
          description: How many such devices that attempt was granted.
        gpu:
          type: boolean
          description: Whether it computed on a real GPU.
        startedAt:
          type: string
          format: date-time
        waitingReason:
          type: string
          description: Why no running worker can take this queued job.
        createdAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
        error:
          $ref: "#/components/schemas/Problem"
        request:
          $ref: "#/components/schemas/PruneRequest"
        result:
          $ref: "#/components/schemas/PruneResult"
      title: PruneJob
    PruneOptions:
      title: PruneOptions
      type: object
      description: The options of the chosen `method`, as `GET /methods` lists them.
      anyOf:
        - $ref: "#/components/schemas/SprPruningOptions"
    PruneRequest:
      type: object
      required:
        - type
        - model
        - dataset
      properties:
        type:
          type: string
          enum:
            - prune
        model:
          type: string
          minLength: 1
          maxLength: 200
          description: An id, a name, or `name@version`.
        dataset:
          type: string
          minLength: 1
          maxLength: 200
          description: Labelled rows that the model has not learnt from.
        method:
          type: string
          default: spr-pruning
          enum:
            - spr-pruning
        options:
          $ref: "#/components/schemas/PruneOptions"
        seed:
          type: integer
          format: int64
          minimum: 0
          maximum: 4294967295
          description: One seed gives one result.
        name:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]*$
          maxLength: 100
          description: Letters, digits, dots, hyphens and underscores, starting with a letter or a digit.
        timeoutSeconds:
          type: number
          exclusiveMinimum: 0
          description: Fail the job when a run takes longer. At most the server's limit.
        requireGpu:
          type: boolean
          default: false
          description: Wait for a worker that computes on a real GPU.
        webhook:
          $ref: "#/components/schemas/Webhook"
      title: PruneRequest
      additionalProperties: false
      examples:
        - type: prune
          model: house-prices
          dataset: dataset-0mjf3jx8b2n5e7wq0c4d
          options:
            fraction: 0.7
    PruneResult:
      type: object
      required:
        - model
        - validation
        - pruning
        - warnings
      properties:
        model:
          type: string
        name:
          type: string
        version:
          type: integer
        validation:
          $ref: "#/components/schemas/Validation"
        pruning:
          $ref: "#/components/schemas/Pruning"
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
      title: PruneResult
    Pruning:
      type: object
      required:
        - source
        - rule
        - ranking
        - fraction
        - weights
        - removed
        - recalibrated
        - curveRows
        - curves
      properties:
        source:
          type: string
          description: The model that was pruned, which may have been deleted since.
        rule:
          type: string
          enum:
            - spr
            - snr
            - magnitude
        ranking:
          type: string
          enum:
            - global
            - by-layer
        fraction:
          type: number
        weights:
          type: integer
          description: How many weights of a network could be removed.
        removed:
          type: integer
          description: How many of them were.
        recalibrated:
          type: boolean
          description: Whether the calibration was fitted afresh to the job's rows.
        curveRows:
          type: integer
          description: How many rows the curves are measured on.
        curves:
          type: array
          items:
            $ref: "#/components/schemas/PruningCurve"
          description: One for each rule that applies to the model.
      title: Pruning
      description: What a `prune` job removed, and what each level of sparsity costs.
    PruningCurve:
      type: object
      required:
        - rule
        - points
      properties:
        rule:
          type: string
          enum:
            - spr
            - snr
            - magnitude
        points:
          type: array
          items:
            $ref: "#/components/schemas/PruningPoint"
      title: PruningCurve
    PruningPoint:
      type: object
      required:
        - fraction
        - error
        - logLikelihood
      properties:
        fraction:
          type: number
        error:
          type: number
          description: The root mean squared error, or the share of wrong labels.
        logLikelihood:
          type: number
          description: The log score, under the unpruned model's calibration.
      title: PruningPoint
    PsrlOptions:
      type: object
      properties:
        discount:
          type: number
          minimum: 0
          maximum: 1
          description: What a reward is worth one step earlier. When absent, 0.95, or 1 with a `horizon`.
        horizon:
          type: integer
          minimum: 1
          maximum: 1000
          description: The steps of an episode, if it has a fixed end. The policy then depends on `step`.
        terminalStates:
          type: array
          items:
            type: string
          maxItems: 500
          description: Those after which nothing is earned. A state of several columns is their labels, joined by `|`.
        allowedActions:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
            minItems: 1
            uniqueItems: true
          description: For each state that does not allow every action, those that it does.
        priorCount:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The Dirichlet prior of each next state. When absent, 1 over the number of states.
        priorTransitions:
          type: array
          items:
            $ref: "#/components/schemas/PriorTransition"
          maxItems: 10000
          description: What is believed beforehand, added to `priorCount`.
        rewardMean:
          type: number
          minimum: -1000000000000000
          maximum: 1000000000000000
          description: The reward expected of an untried action. When absent, the mean so far.
        rewardScale:
          type: number
          minimum: 1e-15
          maximum: 1000000000000000
          description: How far a reward may lie from that. Larger explores more. When absent, half the range so far.
        rewardPriorCount:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: How many observed rewards `rewardMean` is worth.
          default: 1
        draws:
          type: integer
          minimum: 20
          maximum: 2000
          description: How many posterior draws the values and their intervals come from.
          default: 200
      title: PsrlOptions
      additionalProperties: false
    QuantitySummary:
      type: object
      required:
        - mean
        - sd
        - q05
        - q50
        - q95
      properties:
        mean:
          type: number
        sd:
          type: number
        q05:
          type: number
        q50:
          type: number
        q95:
          type: number
        ess:
          type: number
          description: "The effective number of draws: for chains, the rank-normalised bulk figure."
        essTail:
          type: number
          description: "For chains: the lesser of the effective numbers for `q05` and `q95`."
        rhat:
          type: number
          description: "For chains: the rank-normalised split R-hat. Over 1.01, they have not mixed."
        mcse:
          type: number
          description: The Monte Carlo standard error of `mean`.
      title: QuantitySummary
      description: A constant has only the first five fields, as do particles that depend on each other.
    Quantization:
      type: object
      required:
        - weights
        - bitsPerWeight
        - bytes
        - entropy
        - zeroShare
      properties:
        weights:
          type: integer
          description: How many weights are quantized.
        bitsPerWeight:
          type: integer
        bytes:
          type: integer
          description: Of one network's packed weights and its real numbers.
        entropy:
          type: number
          description: The mean of a weight's, in bits. Near 0, the three modes agree.
        zeroShare:
          type: number
          description: The share of weights that are 0 in the most probable network.
      title: Quantization
      description: The size of a `bayesian-quantized-network`, and how settled its weights are.
    QueueDepth:
      type: object
      required:
        - name
        - waiting
        - active
      properties:
        name:
          type: string
        waiting:
          type: integer
        active:
          type: integer
      title: QueueDepth
    RandomProjectionBnnOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates of the final members; the search makes half. When absent, it grows with the rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update.
          default: 64
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
        draws:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks drawn from the posterior, which the model keeps and answers with.
          default: 100
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        prior:
          allOf:
            - $ref: "#/components/schemas/GaussianPrior"
          description: The prior on the weights, for standardised inputs and targets.
          default:
            type: gaussian-fan-in
            scale: 2
        warmupFraction:
          type: number
          minimum: 0
          maximum: 1
          description: The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
          default: 0.5
        minDimension:
          type: integer
          minimum: 1
          maximum: 256
          description: The fewest dimensions of a projection.
          default: 1
        maxDimension:
          type: integer
          minimum: 1
          maximum: 256
          description: The most. When absent, the search goes up to 40, and the final members may go beyond.
        searchDimensions:
          type: integer
          minimum: 1
          maximum: 16
          description: How many dimensions the search tries, in equal ratios over the range.
          default: 7
        searchProjections:
          type: integer
          minimum: 1
          maximum: 8
          description: Projections that the search tries at each dimension.
          default: 2
        members:
          type: integer
          minimum: 1
          maximum: 64
          description: Projections that are trained near the best dimension, and pooled.
          default: 8
        neighbourhood:
          type: number
          minimum: 0
          maximum: 1
          description: How far from the best dimension those may lie, as a share of it.
          default: 0.5
        boundPower:
          type: number
          minimum: 0
          maximum: 1
          description: A member's weight is exp(bound) to this power. 1 is Bayesian, and 0 pools equally.
          default: 1
        signBalance:
          type: number
          minimum: 0.1
          maximum: 0.9
          description: The a of raw entries -1, 0 and 1 with chances a², 2a(1 - a) and (1 - a)².
          default: 0.3
      title: RandomProjectionBnnOptions
      additionalProperties: false
    Reconstruction:
      type: object
      required:
        - value
      properties:
        value:
          description: The median, or the likeliest category, as a cell of the column's own type.
        predictiveInterval:
          $ref: "#/components/schemas/CellInterval"
        probabilities:
          type: object
          additionalProperties:
            type: number
          description: For a category or a boolean.
      title: Reconstruction
    ReferencePriorOptions:
      type: object
      properties:
        parameter:
          type: string
          enum:
            - probability
            - rate
            - mean
            - scale
          description: "For a job with no `dataset`: the probability of a Bernoulli trial (when absent), the rate of a Poisson
            count, or the mean or the standard deviation of a Gaussian."
        bounds:
          type: array
          items:
            type: number
            minimum: -1e+100
            maximum: 1e+100
          minItems: 2
          maxItems: 2
          description: The least and the greatest value. A `rate`, `mean` or `scale` needs them. For weights, [-2, 2].
        sampleSize:
          type: integer
          minimum: 1
          maximum: 10000
          description: The observations that are to say most. When absent, 100, and 5 for weights.
        objective:
          type: string
          enum:
            - contrastive
            - vr-max
          default: contrastive
          description: "`contrastive` is a lower bound on the information. `vr-max` is the paper's, which can diverge."
        family:
          type: string
          enum:
            - gaussian
            - implicit
          default: gaussian
          description: "What is squeezed between the bounds: independent Gaussians, or the draws of a network."
        components:
          type: integer
          minimum: 1
          maximum: 16
          description: Of the mixture that is fitted to `implicit` draws.
          default: 3
        gradientDraws:
          type: integer
          minimum: 2
          maximum: 1024
          description: Draws that are compared in an update. When absent, 50, and 200 for weights.
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, 1500, and 250 for `vr-max`.
        learningRate:
          type: number
          minimum: 0.000001
          maximum: 1
          description: The peak of the learning rate. When absent, 0.01; for `vr-max`, 0.0001, or 0.001 if `implicit`.
        noiseStd:
          type: number
          minimum: 1e-100
          maximum: 1e+100
          description: Of the observations of a `mean`, or of a regression as a share of the target's standard deviation.
          default: 1
      title: ReferencePriorOptions
      additionalProperties: false
    RegressionPrediction:
      type: object
      required:
        - mean
        - std
        - epistemicStd
        - aleatoricStd
        - credibleInterval
        - predictiveInterval
        - outOfDistribution
      properties:
        mean:
          type: number
        std:
          type: number
          description: Of a new observation.
        epistemicStd:
          type: number
          description: The part of `std` that more data would remove.
        aleatoricStd:
          type: number
          description: The part of `std` that is noise.
        credibleInterval:
          $ref: "#/components/schemas/Interval"
        predictiveInterval:
          $ref: "#/components/schemas/Interval"
        quantiles:
          type: array
          items:
            type: number
          description: In the order asked for.
        draws:
          type: array
          items:
            type: number
        logDensity:
          type: number
          description: Of the target, when the row carries it.
        outOfDistribution:
          type: boolean
          description: Whether the row is unlike the training rows.
      title: RegressionPrediction
      description: "`credibleInterval` is for the mean, `predictiveInterval` for a new observation."
    RegsSamplingOptions:
      type: object
      properties:
        particles:
          type: integer
          minimum: 20
          maximum: 20000
          description: How many draws are moved together.
          default: 1000
        schedule:
          type: string
          enum:
            - fine
            - multimodal
          description: "`fine` takes short steps. `multimodal` takes many long ones first, which carry mass between modes. When
            absent, `multimodal` if `scale` is given, and otherwise `fine`."
        steps:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Moves of the particles. When absent, 600 for `fine` and 4,300 for `multimodal`.
        stepSize:
          type: number
          minimum: 1e-12
          maximum: 1
          description: Of the first moves, in whitened coordinates. When absent, 0.02 of the narrowest mode's variance for `fine`
            and 0.08 for `multimodal`. With `scale`, that variance is taken as 0.25.
        batchSize:
          type: integer
          minimum: 32
          maximum: 8192
          description: The particles, and the reference points, in an update of the network.
          default: 256
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 512
          minItems: 1
          maxItems: 6
          description: The width of each of the network's hidden layers.
          default:
            - 32
            - 32
        learningRate:
          type: number
          minimum: 1e-8
          maximum: 1
          description: The network's. When absent, 0.002 for `fine` and 0.0005 for `multimodal`.
        scale:
          type: number
          minimum: 1e-12
          maximum: 1000000000000
          description: How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a
            standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
      title: RegsSamplingOptions
      additionalProperties: false
    Relevance:
      type: object
      required:
        - feature
        - relevance
      properties:
        feature:
          type: string
        relevance:
          type: number
          description: From 0 to 1, as a share of that of the most relevant feature.
      title: Relevance
    RequestedOutput:
      type: object
      required:
        - name
      properties:
        name:
          type: string
        parameters:
          type: object
          additionalProperties: {}
      title: RequestedOutput
      additionalProperties: true
    ResnetNetwork:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - resnet
        inputShape:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1000000
          minItems: 1
          maxItems: 3
          description: "The shape of each array column or, with none, of all features in order: [length], [height, width] or
            [height, width, channels]. For `unet`, [length] or [length, channels]. When absent, the shape as it was
            uploaded."
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 8192
          minItems: 0
          maxItems: 16
          description: The dense layers before the output, where other features join. When absent, [64].
        activation:
          type: string
          enum:
            - silu
            - relu
            - tanh
          default: silu
          description: Follows each hidden layer.
        channels:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1024
          minItems: 1
          maxItems: 12
          description: The channels of each stage. When absent, from 16 to 64, and deeper on a large grid.
        kernelSize:
          type: integer
          minimum: 1
          maximum: 15
          description: The side of a filter, an odd number. When absent, 3 on an image and 5 on a series.
        normalization:
          $ref: "#/components/schemas/Normalization"
        blocks:
          type: integer
          minimum: 1
          maximum: 8
          description: Residual blocks in each stage.
          default: 1
      title: ResnetNetwork
      additionalProperties: false
      description: A `cnn` with residual blocks that ends in an average over all places.
    RobustBocpdOptions:
      type: object
      properties:
        hazard:
          type: number
          minimum: 1e-12
          maximum: 0.5
          description: The prior probability of a change at a row. Lower finds fewer changes.
          default: 0.01
        models:
          type: array
          items:
            $ref: "#/components/schemas/SegmentModel"
          minItems: 1
          maxItems: 20
          default:
            - weight: 6
            - trend: true
            - lags: 1
            - lags: 2
          description: Those that each segment chooses among.
        maxRunLengths:
          type: integer
          minimum: 1
          maximum: 1000
          description: How many starts of the current segment each model keeps in mind.
          default: 10
        lookahead:
          type: integer
          minimum: 0
          maximum: 500
          description: How many later rows inform the probability of a change at a row.
          default: 30
        standardize:
          type: boolean
          default: true
          description: Measure each segment from its first value, in units of recent noise. Else priors are in the data's units.
        sharedNoise:
          type: boolean
          default: false
          description: Whether the series have one noise variance, and not one each.
        noiseShape:
          type: number
          exclusiveMinimum: 1
          maximum: 1000000
          default: 2
          description: The shape of the inverse-gamma prior on a segment's noise variance.
        noiseRate:
          type: number
          minimum: 1e-100
          maximum: 1e+100
          description: The rate of that prior.
          default: 2
        levelVariance:
          type: number
          minimum: 1e-12
          maximum: 1000000000000
          description: The prior variance of a segment's level, in noise variances.
          default: 10
        coefficientVariance:
          type: number
          minimum: 1e-12
          maximum: 1000000000000
          description: The same for the coefficient of a lag, a feature or a trend.
          default: 1
        neighbours:
          type: object
          additionalProperties:
            type: array
            items:
              type: array
              items:
                type: string
            maxItems: 50
          description: For each series, rings of other series, nearest first.
        sites:
          type: object
          additionalProperties:
            type: array
            items:
              type: number
            minItems: 1
          description: "In place of `neighbours`: the coordinates of each series."
        radii:
          type: array
          items:
            type: number
            exclusiveMinimum: 0
          minItems: 1
          maxItems: 50
          description: "With `sites`: the distance at which each ring ends."
        betaRunLength:
          type: number
          minimum: 0
          maximum: 1
          description: How little one row can say for a change; 0 is plain Bayes. When absent, 0.1 over the series that share a
            noise.
        betaParameters:
          type: number
          minimum: 0
          maximum: 1
          description: How little an outlier moves a segment's fit. When absent, the same.
        adaptBeta:
          type: boolean
          default: false
          description: Move both betas as rows arrive, to lower the forecasts' error.
        window:
          type: integer
          minimum: 1
          maximum: 1000
          description: A segment is refitted to all its rows until it has this many, and then row by row.
          default: 20
      title: RobustBocpdOptions
      additionalProperties: false
    RobustDgpOptions:
      type: object
      properties:
        layers:
          type: integer
          minimum: 1
          maximum: 8
          description: With 1 it is a sparse Gaussian process. When absent, 2, or 1 for over 30 inputs and no `innerWidth`.
        innerWidth:
          type: integer
          minimum: 1
          maximum: 64
          description: The outputs of each layer but the last. When absent, as many as the inputs, up to 30.
        inducingPoints:
          type: integer
          minimum: 1
          maximum: 512
          description: In each layer, and at most the rows. When absent, 64, or 100 from 2,500 rows on.
        loss:
          type: string
          enum:
            - nll
            - beta
            - gamma
          description: The negative log-likelihood, or one of two losses under which an improbable row counts for less.
          default: gamma
        lossPower:
          type: number
          minimum: 1.001
          maximum: 2
          description: For `beta` and `gamma`. Near 1 they are `nll`, and higher ones set more rows aside. When absent, 1.05.
        divergence:
          type: string
          enum:
            - kl
            - renyi
          default: kl
          description: How a layer's distance from its prior is measured.
        divergenceOrder:
          type: number
          minimum: 0.01
          maximum: 0.99
          description: For `renyi`. A lower one gives a wider posterior. When absent, 0.5.
        divergenceLayers:
          type: string
          enum:
            - all
            - last
          description: "For `renyi`: the layers that have it. The others have `kl`. When absent, all."
        klWeight:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
          default: 1
        warmupFraction:
          type: number
          minimum: 0
          maximum: 1
          description: The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
          default: 0.5
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 2048
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays.
          default: 0.03
        draws:
          type: integer
          minimum: 1
          maximum: 256
          description: Paths through the inner layers that each answer mixes. When absent, 64.
      title: RobustDgpOptions
      additionalProperties: false
    RotationHypothesis:
      type: object
      properties:
        mode:
          type: array
          items:
            type: number
            minimum: -1000000000000
            maximum: 1000000000000
          maxItems: 160
          description: A rotation, as a row holds it.
        concentration:
          type: number
          minimum: 0
          maximum: 1000000000000
          description: About `mode`. At 0 the distribution is uniform, and needs no `mode`.
        coefficients:
          type: array
          items:
            type: number
            minimum: -1000000000000
            maximum: 1000000000000
          maxItems: 160
          description: "Instead: F row by row, or a number for each of `terms`."
      title: RotationHypothesis
      additionalProperties: false
      description: One distribution of the family, to test. When absent, the family is tested, by its best fit.
    RotationPerturbation:
      type: object
      required:
        - type
        - inputShape
      properties:
        type:
          type: string
          enum:
            - rotation
        inputShape:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1000
          minItems: 2
          maxItems: 3
          description: "[height, width] or [height, width, channels], of each array column or, with none, of all features in order."
        degrees:
          type: number
          minimum: 0
          maximum: 180
          description: The largest turn, to either side.
          default: 30
      title: RotationPerturbation
      additionalProperties: false
      description: An image is turned about its centre. What comes in from outside it is 0.
    RotationRepresentation:
      type: string
      enum:
        - angle
        - roll-pitch-yaw
        - yaw-pitch-roll
        - wxyz
        - xyzw
        - matrix
      title: RotationRepresentation
      description: "What the columns hold, in order: an angle, three angles, a unit quaternion, or a matrix row by row. When
        absent, it follows from their number and names."
    RowPage:
      type: object
      required:
        - items
      properties:
        items:
          type: array
          items:
            type: object
            additionalProperties: {}
          description: In the file's order, and in the form that `/predict` takes. Long rows can make a page short.
        next:
          type: string
          description: The `cursor` of the next page. Absent on the last one.
      title: RowPage
    RowWeight:
      type: object
      required:
        - row
        - weight
      properties:
        row:
          type: integer
          description: In the dataset, counted from 0.
        weight:
          type: number
          description: Its pull on the fit, as a share of the median row's.
      title: RowWeight
    RunLength:
      type: object
      required:
        - runLength
        - probability
      properties:
        runLength:
          type: integer
        probability:
          type: number
      title: RunLength
    SampleDiagnostics:
      type: object
      required:
        - draws
      properties:
        draws:
          type: integer
          description: Of all chains together.
        chains:
          type: integer
        divergences:
          type: integer
          description: Draws whose trajectory left the true dynamics.
        maxRhat:
          type: number
          description: The largest `rhat` of any quantity.
        minEss:
          type: number
          description: The least `ess` of any quantity.
        minEssTail:
          type: number
          description: The least `essTail` of any quantity.
        acceptance:
          type: number
          description: "For Hamiltonian chains: the mean chance of accepting a move."
        stepSize:
          type: number
          description: "For Hamiltonian chains: the mean size of a leapfrog step."
        gradients:
          type: number
          description: "For Hamiltonian chains: the evaluations of the gradient after the warm-up."
        warmupGradients:
          type: number
          description: "For Hamiltonian chains: the evaluations of the gradient in the warm-up."
        denseChains:
          type: number
          description: "For `nuts`: the chains that ended their warm-up with a dense metric."
        repeats:
          type: number
          description: "For `nuts`: the trajectories in a transition, as a mean over the chains."
        maxDepthHits:
          type: number
          description: "For `nuts`: the draws whose trajectory reached `maxDepth`."
        minEbfmi:
          type: number
          description: "For `nuts`: the least E-BFMI of any chain. Under 0.3, it may miss the tails."
        leapfrogSteps:
          type: number
          description: "For `adaptive-hmc` and `adaptive-rmhmc`: the mean number of steps in a move."
        adaptations:
          type: number
          description: "For `adaptive-hmc` and `adaptive-rmhmc`: how often the tuner of a chain chose anew, on average."
        unsolved:
          type: number
          description: "For `adaptive-rmhmc`: the draws whose move had a step that could not be solved or undone."
        contrast:
          type: string
          enum:
            - prior
            - adaptive
          description: "From `prior-contrastive-vi`: the contrast that it used."
        contrastLoss:
          type: number
          minimum: 0
          maximum: 1000000000000
          description: "From the contrastive methods: the estimator's final `gan` loss. It is log 4 = 1.386 if it cannot tell the
            sides apart, and 0 if it always can."
        coverage:
          type: number
          minimum: 0
          maximum: 1
          description: "From `joint-contrastive-vi`: how often a parameter's 90% interval held its true value in simulations that
            were set aside, for the parameter furthest from 0.9."
        steinDiscrepancy:
          type: number
          description: "For samplers with a network: the draws' kernel Stein discrepancy over that of one draw. Best near 0."
        referenceEss:
          type: number
          description: "For `regs`: the effective points in a batch from its reference. Under 10, it learns little."
        constraintError:
          type: number
          description: "For `ar-dae-max-entropy`: the most that a constraint is missed by, in standard deviations."
        spreadRatio:
          type: number
          description: "For SVGD and `schrodinger-follmer`: the variance of the draws over what the density's gradient implies. It
            should be near 1."
        repulsionScale:
          type: number
          description: "For `hybrid-svgd`: the fitted factor on the repulsion, in the heaviest mode."
        weightEfficiency:
          type: number
          description: "For `stein-is` and `stein-path`: the effective share of the importance draws. Under 0.1, doubt the
            evidence."
        keptStep:
          type: number
          description: "For `stein-is`: the step of the map whose draws were kept."
        innerEss:
          type: number
          description: "For `schrodinger-follmer`: the mean effective number of points behind an estimate of the drift."
      title: SampleDiagnostics
    SampleJob:
      type: object
      required:
        - type
        - id
        - status
        - attempts
        - progress
        - createdAt
        - request
      properties:
        type:
          type: string
          enum:
            - sample
        id:
          type: string
        status:
          $ref: "#/components/schemas/JobStatus"
        attempts:
          type: integer
          description: How many times a worker has started or resumed the job.
        progress:
          $ref: "#/components/schemas/Progress"
        device:
          type: string
          description: The device that ran the latest attempt.
        runtime:
          type: string
          description: "`native`, `wasm` (the slower fallback of `cpu`) or `eager`."
        devices:
          type: integer
          description: How many such devices that attempt was granted.
        gpu:
          type: boolean
          description: Whether it computed on a real GPU.
        startedAt:
          type: string
          format: date-time
        waitingReason:
          type: string
          description: Why no running worker can take this queued job.
        createdAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
        error:
          $ref: "#/components/schemas/Problem"
        request:
          $ref: "#/components/schemas/SampleRequest"
        result:
          $ref: "#/components/schemas/SampleResult"
      title: SampleJob
    SampleOptions:
      title: SampleOptions
      type: object
      description: The options of the chosen `method`, as `GET /methods` lists them.
      anyOf:
        - $ref: "#/components/schemas/NutsSamplingOptions"
        - $ref: "#/components/schemas/AdaptiveHmcSamplingOptions"
        - $ref: "#/components/schemas/AdaptiveRmhmcSamplingOptions"
        - $ref: "#/components/schemas/PriorContrastiveViSamplingOptions"
        - $ref: "#/components/schemas/JointContrastiveViSamplingOptions"
        - $ref: "#/components/schemas/RegsSamplingOptions"
        - $ref: "#/components/schemas/ArDaeSamplingOptions"
        - $ref: "#/components/schemas/ArDaeMaxEntropySamplingOptions"
        - $ref: "#/components/schemas/SvgdSamplingOptions"
        - $ref: "#/components/schemas/HybridSvgdSamplingOptions"
        - $ref: "#/components/schemas/SteinIsSamplingOptions"
        - $ref: "#/components/schemas/SteinPathSamplingOptions"
        - $ref: "#/components/schemas/SchrodingerFollmerSamplingOptions"
    SamplePlacement:
      type: object
      properties:
        devices:
          type: integer
          minimum: 1
          maximum: 256
          description: The most cores that the chains use. By default one each, as far as cores are free.
      title: SamplePlacement
      additionalProperties: false
    SampleRequest:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - sample
        program:
          type: string
          description: The text of a Stan program.
        data:
          type: object
          additionalProperties: {}
          description: The variables of its `data` block. A matrix is a list of rows.
        observed:
          $ref: "#/components/schemas/Observed"
        dataset:
          type: string
          minLength: 1
          maxLength: 200
          description: "For `joint-contrastive-vi`, in place of `program`: a simulation in each row."
        target:
          $ref: "#/components/schemas/Target"
        init:
          type: object
          additionalProperties: {}
          description: Starting values for some parameters. The others start at random.
        quantities:
          type: array
          items:
            type: string
          uniqueItems: true
          description: The variables to report beside the parameters. By default, all transformed and generated ones.
        method:
          type: string
          default: nuts
          enum:
            - nuts
            - adaptive-hmc
            - adaptive-rmhmc
            - prior-contrastive-vi
            - joint-contrastive-vi
            - regs
            - ar-dae-sampler
            - ar-dae-max-entropy
            - svgd
            - hybrid-svgd
            - stein-is
            - stein-path
            - schrodinger-follmer
        options:
          $ref: "#/components/schemas/SampleOptions"
        placement:
          $ref: "#/components/schemas/SamplePlacement"
        seed:
          type: integer
          format: int64
          minimum: 0
          maximum: 4294967295
          description: One seed gives one result.
        timeoutSeconds:
          type: number
          exclusiveMinimum: 0
          description: Fail the job when a run takes longer. At most the server's limit.
        requireGpu:
          type: boolean
          default: false
          description: Wait for a worker that computes on a real GPU.
        webhook:
          $ref: "#/components/schemas/Webhook"
      title: SampleRequest
      additionalProperties: false
      examples:
        - type: sample
          program: data { int n; int k; } parameters { real<lower=0, upper=1> p; } model { k ~ binomial(n, p); }
          data:
            n: 20
            k: 14
    SampleResult:
      type: object
      required:
        - parameters
        - diagnostics
        - artifacts
        - warnings
      properties:
        parameters:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/QuantitySummary"
          description: For each element, such as `beta[1]`, of the parameters and the transformed and generated quantities.
        diagnostics:
          $ref: "#/components/schemas/SampleDiagnostics"
        logEvidence:
          type: number
          description: The log of the marginal likelihood, if the method gives it.
        logEvidenceError:
          type: number
          description: Its standard error.
        artifacts:
          type: array
          items:
            $ref: "#/components/schemas/Artifact"
          description: The draws, in Stan's columns. The first file has them all.
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
      title: SampleResult
    ScaleMixtureEmOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
        draws:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks drawn from the posterior, which the model keeps and answers with.
          default: 100
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        klWeight:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
          default: 1
        warmupFraction:
          type: number
          minimum: 0
          maximum: 1
          description: The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
          default: 0.5
        grouping:
          type: string
          enum:
            - input
            - weight
            - layer
          default: input
          description: "What has a prior variance of its own: each input of a layer, each weight, or each layer."
        prior:
          allOf:
            - $ref: "#/components/schemas/ArdPrior"
          description: The prior on the weights, for standardised inputs and targets. When absent, the rows alone decide the
            variances.
      title: ScaleMixtureEmOptions
      additionalProperties: false
    SchrodingerFollmerSamplingOptions:
      type: object
      properties:
        draws:
          type: integer
          minimum: 2
          maximum: 1000000
          description: Independent paths, each of which ends in a draw.
          default: 1000
        steps:
          type: integer
          minimum: 1
          maximum: 100000
          description: Steps of each path. When absent, 200 for the `exact` drift, 50 for several modes, and otherwise 30.
        drift:
          type: string
          enum:
            - exact
            - gradient
            - stein
          description: "`exact` is the closed form for a `mixture`. The others are estimates, from the gradient of the density or
            from its values alone. When absent, `exact` if it can be, `stein` for several modes, and otherwise
            `gradient`."
        innerDraws:
          type: integer
          minimum: 2
          maximum: 100000
          description: Points behind each estimate of the drift. When absent, 16 for `gradient` with one fitted mode, and
            otherwise 200.
        mixture:
          type: array
          items:
            $ref: "#/components/schemas/GaussianComponent"
          minItems: 1
          maxItems: 100
          description: "In place of a `program`: a mixture of Gaussians, whose draws are named `x`. When absent, the program is
            sampled."
        scale:
          type: number
          minimum: 1e-12
          maximum: 1000000000000
          description: How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a
            standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
      title: SchrodingerFollmerSamplingOptions
      additionalProperties: false
    Segment:
      type: object
      required:
        - start
        - rows
        - model
        - targets
      properties:
        start:
          type: integer
          description: Its first row, counted from 0.
        rows:
          type: integer
          description: How many it has.
        time:
          type: string
          description: The cell of the `time` column in its first row.
        model:
          type: integer
          description: The place in `options.models` of that which it follows.
        targets:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/SegmentSummary"
          description: For each series that has a value in it.
      title: Segment
    SegmentModel:
      type: object
      properties:
        lags:
          type: integer
          minimum: 0
          maximum: 50
          description: How many earlier rows a value depends on.
          default: 0
        trend:
          type: boolean
          default: false
          description: Whether the level follows a straight line.
        inputs:
          type: string
          enum:
            - own
            - all
            - rings
            - ring-sums
          default: own
          description: "Whose lags a series depends on: its own, every series', or also its neighbours', each or summed by ring."
        depths:
          type: array
          items:
            type: integer
            minimum: 0
          description: For each lag, how many rings of neighbours count. It must not rise. When absent, all do.
        weight:
          type: number
          minimum: 1e-12
          maximum: 1000000000000
          description: Its prior probability, relative to the other models.
          default: 1
      title: SegmentModel
      additionalProperties: false
      description: "What a segment may follow: a regression on a constant, the features and these."
    SegmentModelReport:
      type: object
      required:
        - name
        - probability
        - logBayesFactor
        - noiseShape
        - noiseRate
      properties:
        name:
          type: string
        probability:
          type: number
          description: That the last segment follows it.
        logBayesFactor:
          type: number
          description: Against the best supported model. Below -5 rules it out.
        noiseShape:
          type: number
          description: Of its prior, after any tuning.
        noiseRate:
          type: number
      title: SegmentModelReport
    SegmentSummary:
      type: object
      required:
        - mean
        - noiseStd
      properties:
        mean:
          type: number
          description: Of its values, outliers included.
        noiseStd:
          type: number
          description: Around what its model predicts.
      title: SegmentSummary
    Selection:
      type: object
      required:
        - explanation
        - scale
        - folds
        - logLikelihood
        - candidates
      properties:
        explanation:
          type: string
        scale:
          type: string
          enum:
            - original
            - logarithm
          description: The scale on which the target is modelled.
        folds:
          type: integer
        logLikelihood:
          type: number
          description: The mean log score on held-out rows, before calibration.
        blend:
          $ref: "#/components/schemas/BlendReport"
        candidates:
          type: array
          items:
            $ref: "#/components/schemas/CandidateReport"
      title: Selection
      description: What `auto` tried for one target, what it chose and why.
    Sensitivity:
      type: object
      required:
        - before
        - after
      properties:
        before:
          type: number
        after:
          type: number
      title: Sensitivity
      description: The mean KL divergence between the predictions for a row and for its perturbed copy, under `basePrior` and
        under the learnt prior. Lower is more invariant.
    SeriesPrediction:
      type: object
      required:
        - mean
        - std
        - epistemicStd
        - aleatoricStd
        - credibleInterval
        - predictiveInterval
        - outOfDistribution
        - row
        - changeProbability
        - segmentStart
      properties:
        mean:
          type: number
        std:
          type: number
          description: Of a new observation.
        epistemicStd:
          type: number
          description: The part of `std` that more data would remove.
        aleatoricStd:
          type: number
          description: The part of `std` that is noise.
        credibleInterval:
          $ref: "#/components/schemas/Interval"
        predictiveInterval:
          $ref: "#/components/schemas/Interval"
        quantiles:
          type: array
          items:
            type: number
          description: In the order asked for.
        draws:
          type: array
          items:
            type: number
        logDensity:
          type: number
          description: Of the target, when the row carries it.
        outOfDistribution:
          type: boolean
          description: Whether the row is unlike the training rows.
        row:
          type: integer
          description: Its place in the whole series, counted from 0.
        changeProbability:
          type: number
          description: That a segment starts here, given the later `rows` too.
        segmentStart:
          type: integer
          description: The likeliest first row of the current segment, given the rows up to here.
      title: SeriesPrediction
      description: "From a `changepoints` model: the forecast of a row, from the rows before it."
    ServerLive:
      type: object
      required:
        - live
      properties:
        live:
          type: boolean
      title: ServerLive
    ServerMetadata:
      type: object
      required:
        - name
        - version
        - extensions
      properties:
        name:
          type: string
        version:
          type: string
        extensions:
          type: array
          items:
            type: string
      title: ServerMetadata
    ServerReady:
      type: object
      required:
        - ready
      properties:
        ready:
          type: boolean
      title: ServerReady
    SghmcOptions:
      type: object
      properties:
        particles:
          type: integer
          minimum: 1
          maximum: 1024
          description: Independent chains.
          default: 4
        steps:
          type: integer
          minimum: 50
          maximum: 10000000
          description: Updates of each chain. When absent, it grows with the number of rows.
        cycles:
          type: integer
          minimum: 1
          maximum: 1000
          description: How often, after the warm-up, the learning rate starts at its peak and falls to 0.
          default: 3
        draws:
          type: integer
          minimum: 1
          maximum: 256
          description: Networks kept from each chain, evenly over the cycles.
          default: 24
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of each cycle. When absent, 0.02, and less for layers of over 32 units.
        friction:
          type: number
          minimum: 0.001
          maximum: 1
          description: The share of the momentum that each update loses. At 1 it is Langevin dynamics.
          default: 0.1
        temperature:
          type: number
          minimum: 0
          maximum: 100
          description: The chains sample the posterior to the power of 1 over this.
          default: 1
        warmupFraction:
          type: number
          minimum: 0
          maximum: 0.9
          description: The share of the updates in a first cycle that gives no draws.
          default: 0.25
        explorationFraction:
          type: number
          minimum: 0
          maximum: 0.9
          description: The share of each cycle, from its start, that adds no noise.
          default: 0.1
        prior:
          allOf:
            - $ref: "#/components/schemas/AnyPrior"
          description: The prior on the weights, for standardised inputs and targets.
          default:
            type: gaussian-fan-in
            scale: 2
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, the network gives that of
            each row.
      title: SghmcOptions
      additionalProperties: false
    SolverReport:
      type: object
      required:
        - threads
        - converged
        - residuals
      properties:
        threads:
          type: integer
          description: How many batches were under way at once.
        converged:
          type: boolean
          description: Whether the residual fell below `tolerance`.
        residuals:
          type: array
          items:
            type: number
          description: For each epoch that was kept, in units of the noise's standard deviation.
      title: SolverReport
      description: How the linear system of one target was solved.
    Split:
      type: object
      properties:
        time:
          type: string
          description: Validate on the rows that are latest in this column.
        group:
          type: string
          description: Keep rows with the same value in this column together.
      title: Split
      additionalProperties: false
      description: How rows are held out for validation; at random when absent.
      maxProperties: 1
    SprPruningOptions:
      type: object
      properties:
        rule:
          type: string
          enum:
            - spr
            - snr
            - magnitude
          description: A weight is scored by |mean| + deviation, by |mean| / deviation, or by |mean|. When absent, `spr`; but
            without `langevin`, `snr` for a variational model and `magnitude` for an ensemble.
        fraction:
          type: number
          minimum: 0
          maximum: 1
          description: The share of the weights to remove, the lowest scores first.
          default: 0.5
        ranking:
          type: string
          enum:
            - global
            - by-layer
          default: global
          description: Whether all weights compete, or each layer loses its share.
        curveFractions:
          type: array
          items:
            type: number
            minimum: 0
            maximum: 1
          maxItems: 100
          default:
            - 0.1
            - 0.2
            - 0.3
            - 0.4
            - 0.5
            - 0.6
            - 0.7
            - 0.8
            - 0.9
            - 0.95
          description: Where the curve is measured, beside 0 and `fraction`.
        recalibrate:
          type: boolean
          default: true
          description: Fit the calibration afresh to the job's rows. `false` keeps it.
        langevin:
          $ref: "#/components/schemas/LangevinOptions"
      title: SprPruningOptions
      additionalProperties: false
    StateColumn:
      type: object
      required:
        - name
      properties:
        name:
          type: string
        labels:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          minItems: 1
          maxItems: 500
          uniqueItems: true
          description: Every value that it can take, seen or not. "3" also stands for the number 3.
        edges:
          type: array
          items:
            type: number
            minimum: -1000000000000000
            maximum: 1000000000000000
          minItems: 1
          maxItems: 499
          description: Rising numbers that cut it into bins, with one below the first. An edge starts its bin.
        angle:
          type: boolean
          description: Whether it is an angle in radians. `false` is a plain number.
        next:
          type: string
          description: The column of its next value. By default `next_<name>` if there is one, or else the next step tells.
      title: StateColumn
      additionalProperties: false
      description: With none of `labels`, `edges` and `angle`, the log shows whether it holds labels or numbers.
    SteeringOptions:
      type: object
      properties:
        discount:
          type: number
          minimum: 0
          maximum: 1
          description: What a reward is worth one step earlier. When absent, 0.95, or 1 with a `horizon`.
        horizon:
          type: integer
          minimum: 1
          maximum: 1000
          description: The steps of an episode, if it has a fixed end. The policy then depends on `step`.
        terminalStates:
          type: array
          items:
            type: string
          maxItems: 500
          description: Those after which nothing is earned. A state of several columns is their labels, joined by `|`.
        allowedActions:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
            minItems: 1
            uniqueItems: true
          description: For each state that does not allow every action, those that it does.
        priorCount:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The Dirichlet prior of each next state. When absent, 1 over the number of states.
        priorTransitions:
          type: array
          items:
            $ref: "#/components/schemas/PriorTransition"
          maxItems: 10000
          description: What is believed beforehand, added to `priorCount`.
        rewardMean:
          type: number
          minimum: -1000000000000000
          maximum: 1000000000000000
          description: The reward expected of an untried action. When absent, the mean so far.
        rewardScale:
          type: number
          minimum: 1e-15
          maximum: 1000000000000000
          description: How far a reward may lie from that. Larger explores more. When absent, half the range so far.
        rewardPriorCount:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: How many observed rewards `rewardMean` is worth.
          default: 1
        draws:
          type: integer
          minimum: 20
          maximum: 2000
          description: How many posterior draws the values and their intervals come from.
          default: 200
        bonusWeight:
          type: number
          minimum: 0
          maximum: 1000
          description: The reward, in units of `rewardScale`, for a bonus of 1 while exploring.
          default: 0.5
        operator:
          type: string
          enum:
            - gibbs
            - difference
          default: gibbs
          description: The Stein operator. `difference` is the paper's, and needs every state to lead to every other.
        blockSize:
          type: integer
          minimum: 1
          maximum: 1000
          description: The bonus sees one transition of every so many, chosen by Stein discrepancy.
          default: 1
      title: SteeringOptions
      additionalProperties: false
    SteinBatchNorm:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - stein-batch-norm
        variant:
          type: string
          enum:
            - stein
            - mean-only
            - js-both
            - lasso
            - ridge
          default: stein
          description: How the mean and the variance are shrunk. The others are the comparisons of the paper.
        meanNoise:
          type: string
          enum:
            - sampling
            - spread
          default: sampling
          description: "What counts as the noise of a mean: its sampling variance, or the spread of the channels' means."
        shrink:
          type: number
          minimum: 0
          maximum: 1
          default: 0.5
          description: "For `stein`: how far a variance moves towards the geometric mean of all, as a share of the bound."
        penalty:
          type: number
          minimum: 0
          maximum: 1
          default: 0.01
          description: "For `lasso` and `ridge`: their λ."
      title: SteinBatchNorm
      additionalProperties: false
      description: Batch normalisation in which each channel borrows strength from the others. For small batches.
    SteinIsSamplingOptions:
      type: object
      properties:
        draws:
          type: integer
          minimum: 10
          maximum: 100000
          description: Followers, which ride the map and become the weighted draws.
          default: 1000
        particles:
          type: integer
          minimum: 2
          maximum: 2000
          description: Leaders, which shape the map.
          default: 100
        steps:
          type: integer
          minimum: 0
          maximum: 100000
          description: The most steps of the map. The draws are those of the best step. At 0 it is plain importance sampling.
          default: 75
        stepSize:
          type: number
          minimum: 0.000001
          maximum: 100
          description: The largest step, in whitened units. It is cut where the map would overshoot or fold.
          default: 1
        determinant:
          type: string
          enum:
            - exact
            - diagonal
          description: Of the Jacobian of each step. When absent, `exact` for up to 20 parameters.
        bandwidthScale:
          type: number
          minimum: 0.001
          maximum: 1000
          description: The kernel is exp(-r² / h), where h is this times the median r² between particles. A smaller one follows
            finer detail, and shrinks the variance more.
          default: 1
        scale:
          type: number
          minimum: 1e-12
          maximum: 1000000000000
          description: How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a
            standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
      title: SteinIsSamplingOptions
      additionalProperties: false
    SteinPathSamplingOptions:
      type: object
      properties:
        particles:
          type: integer
          minimum: 2
          maximum: 2000
          description: Points that move together towards the posterior, and are its draws.
          default: 200
        steps:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Updates of each particle.
          default: 300
        stepSize:
          type: number
          minimum: 0.000001
          maximum: 100
          description: The largest step, in whitened units. It is cut where the particles would overshoot.
          default: 0.2
        bandwidthScale:
          type: number
          minimum: 0.001
          maximum: 1000
          description: The kernel is exp(-r² / h), where h is this times the median r² between particles. A smaller one follows
            finer detail, and shrinks the variance more.
          default: 1
        scale:
          type: number
          minimum: 1e-12
          maximum: 1000000000000
          description: How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a
            standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
      title: SteinPathSamplingOptions
      additionalProperties: false
    StepError:
      type: object
      required:
        - rmse
        - baselineRmse
        - coverage
      properties:
        rmse:
          type: number
        baselineRmse:
          type: number
          description: That of predicting the mean change, or the mean reward, for every row.
        coverage:
          type: number
          description: The share of values inside their 95% predictive intervals.
      title: StepError
    StickBreakingSemiSupervisedOptions:
      type: object
      properties:
        members:
          type: integer
          minimum: 1
          maximum: 10
          description: Copies of the model, each of which leaves out its own share of the labels.
          default: 5
        latent:
          type: string
          enum:
            - stick-breaking
            - gaussian
          default: stick-breaking
          description: The code that describes a row beside its class. `gaussian` is the baseline of the thesis.
        codeSize:
          type: integer
          minimum: 2
          maximum: 64
          description: The numbers in a row's code.
          default: 10
        concentration:
          type: number
          minimum: 0.1
          maximum: 100
          description: "For `stick-breaking`: the larger, the more pieces a row is expected to use."
          default: 2
        labelWeight:
          type: number
          minimum: 0
          maximum: 1000000000
          description: The weight of classifying a labelled row, against that of describing it. When absent, all rows over the
            labelled rows.
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates.
          default: 1000
        batchSize:
          type: integer
          minimum: 1
          maximum: 512
          description: Unlabelled rows in each update, or fewer if classes and inputs are very many. Up to half as many labelled
            rows join them.
          default: 64
        learningRate:
          type: number
          minimum: 0.000001
          maximum: 1
          description: The peak of the learning rate, which warms up and then decays.
          default: 0.005
      title: StickBreakingSemiSupervisedOptions
      additionalProperties: false
    StickBreakingVaeOptions:
      type: object
      properties:
        codeSize:
          type: integer
          minimum: 2
          maximum: 64
          description: The most pieces of the stick. When absent, enough to leave 2.5% of it for the last, under the prior.
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 512
          minItems: 1
          maxItems: 4
          description: The widths of the encoder's hidden layers, which the decoder mirrors. When absent, two of 64, or of 128 for
            more than 16 columns.
        steps:
          type: integer
          minimum: 1
          maximum: 1000000
          description: The most updates. Training ends sooner once the held-out rows stop gaining.
          default: 20000
        batchSize:
          type: integer
          minimum: 8
          maximum: 1024
          description: Rows in each update.
          default: 64
        learningRate:
          type: number
          minimum: 0.000001
          maximum: 0.1
          description: Adam's first learning rate, which is cut when the held-out rows stop gaining.
          default: 0.003
        importanceDraws:
          type: integer
          minimum: 16
          maximum: 2048
          description: Draws of a row's code behind its log density and its reconstruction.
          default: 256
        concentration:
          type: number
          minimum: 0.1
          maximum: 100
          description: The larger, the more pieces a row is expected to use.
          default: 5
        fractions:
          type: string
          enum:
            - kumaraswamy
            - gauss-logit
            - gamma
          default: kumaraswamy
          description: The posterior of each fraction that is broken off. `gamma` is an approximation, and fits worst.
      title: StickBreakingVaeOptions
      additionalProperties: false
    StudentTBnnOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
        draws:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks drawn from the posterior, which the model keeps and answers with.
          default: 100
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        klWeight:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
          default: 1
        warmupFraction:
          type: number
          minimum: 0
          maximum: 1
          description: The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
          default: 0.5
        prior:
          allOf:
            - $ref: "#/components/schemas/HeavyTailedPrior"
          description: The prior on the weights, for standardised inputs and targets. When absent, `cauchy` for a linear network,
            and otherwise `student-t` with scale 0.2 and 1.5 degrees of freedom.
        degreesOfFreedom:
          type: number
          exclusiveMinimum: 4
          maximum: 1000000
          default: 6
          description: Those of each weight's posterior. With 4 or fewer, the gradients would have no finite variance.
      title: StudentTBnnOptions
      additionalProperties: false
    StudentTPrior:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - student-t
        scale:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The width of the peak, which is less than the standard deviation.
          default: 1
        degreesOfFreedom:
          type: number
          minimum: 0.1
          maximum: 1000000
          description: Fewer give heavier tails.
          default: 3
      title: StudentTPrior
      additionalProperties: false
      description: Shrinks small weights, and leaves a few large ones nearly alone.
    SvgdOptions:
      type: object
      properties:
        particles:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks that move together towards the posterior.
          default: 16
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates of each particle. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a
            linear network, and otherwise at most 0.01.
        prior:
          allOf:
            - $ref: "#/components/schemas/Prior"
          description: The prior on the weights, for standardised inputs and targets.
          default:
            type: gaussian
            scale: 1
      title: SvgdOptions
      additionalProperties: false
    SvgdSamplingOptions:
      type: object
      properties:
        particles:
          type: integer
          minimum: 2
          maximum: 2000
          description: Points that move together towards the posterior, and are its draws.
          default: 200
        steps:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Updates of each particle.
          default: 200
        learningRate:
          type: number
          minimum: 0.000001
          maximum: 10
          description: The first learning rate, in whitened units. It decays to 0.
          default: 0.1
        bandwidthScale:
          type: number
          minimum: 0.001
          maximum: 1000
          description: The kernel is exp(-r² / h), where h is this times the median r² between particles. A smaller one follows
            finer detail, and shrinks the variance more.
          default: 1
        scale:
          type: number
          minimum: 1e-12
          maximum: 1000000000000
          description: How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a
            standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
      title: SvgdSamplingOptions
      additionalProperties: false
    SwagOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates of each particle. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a
            linear network, and otherwise at most 0.01.
        optimizer:
          type: string
          enum:
            - adam
            - muon
          description: Muon needs fewer, dearer updates. When absent, Muon for hidden layers of up to 256 units.
        weightDecay:
          type: number
          minimum: 0
          description: Each update shrinks the weights by this times the learning rate. When absent, less for more rows.
        rank:
          type: integer
          minimum: 2
          maximum: 100
          description: Recent iterates that give the covariance its low-rank part.
          default: 20
        collectionSteps:
          type: integer
          minimum: 100
          maximum: 10000000
          description: Further updates, over which iterates are collected. When absent, a third of those before.
        collectionLearningRate:
          type: number
          exclusiveMinimum: 0
          description: The constant learning rate of those updates. A higher one gives a wider posterior. When absent, lower for
            more rows.
        draws:
          type: integer
          minimum: 1
          maximum: 256
          description: Weight vectors drawn from the Gaussian.
          default: 30
      title: SwagOptions
      additionalProperties: false
    Target:
      anyOf:
        - type: string
        - type: array
          items:
            type: string
          minItems: 1
          uniqueItems: true
      title: Target
      description: The column to predict, or several columns of numbers.
    TargetScores:
      type: object
      required:
        - logLikelihood
        - intervals
        - calibrationCurve
        - constant
      properties:
        logLikelihood:
          type: number
          description: "The log score: mean log predictive density, in nats. Summed over several targets."
        rmse:
          type: number
          description: Root mean squared error, over all targets.
        crps:
          type: number
          description: Continuous ranked probability score; lower is better.
        accuracy:
          type: number
        brier:
          type: number
          description: Squared error of the probabilities, summed over the classes.
        intervals:
          type: array
          items:
            $ref: "#/components/schemas/Coverage"
          description: At 50, 80, 90 and 95%.
        calibrationCurve:
          type: array
          items:
            $ref: "#/components/schemas/CalibrationPoint"
        constant:
          $ref: "#/components/schemas/ConstantScores"
      title: TargetScores
    Task:
      type: string
      enum:
        - regression
        - classification
      title: Task
    TensorMetadata:
      type: object
      required:
        - name
        - datatype
        - shape
      properties:
        name:
          type: string
        datatype:
          $ref: "#/components/schemas/Datatype"
        shape:
          type: array
          items:
            type: integer
          description: The first axis is the rows, and -1 is any length.
      title: TensorMetadata
    ThinJob:
      type: object
      required:
        - type
        - id
        - status
        - attempts
        - progress
        - createdAt
        - request
      properties:
        type:
          type: string
          enum:
            - thin
        id:
          type: string
        status:
          $ref: "#/components/schemas/JobStatus"
        attempts:
          type: integer
          description: How many times a worker has started or resumed the job.
        progress:
          $ref: "#/components/schemas/Progress"
        device:
          type: string
          description: The device that ran the latest attempt.
        runtime:
          type: string
          description: "`native`, `wasm` (the slower fallback of `cpu`) or `eager`."
        devices:
          type: integer
          description: How many such devices that attempt was granted.
        gpu:
          type: boolean
          description: Whether it computed on a real GPU.
        startedAt:
          type: string
          format: date-time
        waitingReason:
          type: string
          description: Why no running worker can take this queued job.
        createdAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
        error:
          $ref: "#/components/schemas/Problem"
        request:
          $ref: "#/components/schemas/ThinRequest"
        result:
          $ref: "#/components/schemas/ThinResult"
      title: ThinJob
    ThinOptions:
      title: ThinOptions
      type: object
      description: The options of the chosen `method`, as `GET /methods` lists them.
      anyOf:
        - $ref: "#/components/schemas/KsdThinningOptions"
    ThinRequest:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - thin
        job:
          type: string
          maxLength: 200
          description: A `sample` job that has succeeded.
        dataset:
          type: string
          minLength: 1
          maxLength: 200
          description: "In place of `job`: a draw in each row."
        program:
          type: string
          description: The text of a Stan program.
        data:
          type: object
          additionalProperties: {}
          description: The variables of its `data` block. A matrix is a list of rows.
        columns:
          type: array
          items:
            type: string
          minItems: 1
          uniqueItems: true
          description: "In place of `program`: the columns of a draw's coordinates."
        scores:
          type: array
          items:
            type: string
          minItems: 1
          uniqueItems: true
          description: For each of `columns`, that of the log density's gradient.
        method:
          type: string
          default: ksd-thinning
          enum:
            - ksd-thinning
        options:
          $ref: "#/components/schemas/ThinOptions"
        seed:
          type: integer
          format: int64
          minimum: 0
          maximum: 4294967295
          description: One seed gives one result.
        timeoutSeconds:
          type: number
          exclusiveMinimum: 0
          description: Fail the job when a run takes longer. At most the server's limit.
        requireGpu:
          type: boolean
          default: false
          description: Wait for a worker that computes on a real GPU.
        webhook:
          $ref: "#/components/schemas/Webhook"
      title: ThinRequest
      additionalProperties: false
      examples:
        - type: thin
          job: job-0mjf3k2p1x7c4hq9ta5w
          options:
            size: 200
    ThinResult:
      type: object
      required:
        - rows
        - draws
        - discrepancy
        - artifacts
        - warnings
      properties:
        rows:
          type: array
          items:
            type: integer
          description: The draws that are kept, counted from 0.
        draws:
          type: integer
          description: How many there were.
        discrepancy:
          $ref: "#/components/schemas/Discrepancy"
        artifacts:
          type: array
          items:
            $ref: "#/components/schemas/Artifact"
          description: The rows that are kept, with all their columns.
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
      title: ThinResult
    TrainJob:
      type: object
      required:
        - type
        - id
        - status
        - attempts
        - progress
        - createdAt
        - request
      properties:
        type:
          type: string
          enum:
            - train
        id:
          type: string
        status:
          $ref: "#/components/schemas/JobStatus"
        attempts:
          type: integer
          description: How many times a worker has started or resumed the job.
        progress:
          $ref: "#/components/schemas/Progress"
        device:
          type: string
          description: The device that ran the latest attempt.
        runtime:
          type: string
          description: "`native`, `wasm` (the slower fallback of `cpu`) or `eager`."
        devices:
          type: integer
          description: How many such devices that attempt was granted.
        gpu:
          type: boolean
          description: Whether it computed on a real GPU.
        startedAt:
          type: string
          format: date-time
        waitingReason:
          type: string
          description: Why no running worker can take this queued job.
        createdAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
        error:
          $ref: "#/components/schemas/Problem"
        request:
          $ref: "#/components/schemas/TrainRequest"
        result:
          $ref: "#/components/schemas/TrainResult"
      title: TrainJob
      examples:
        - id: job-0mjf3k2p1x7c4hq9ta5w
          type: train
          status: running
          request:
            type: train
            dataset: dataset-0mjf3jx8b2n5e7wq0c4d
            target: price
            seed: 1
          attempts: 1
          device: cpu
          runtime: native
          gpu: false
          progress:
            fraction: 0.4
            step: 1200
            metrics:
              loss: 0.31
          createdAt: 2027-01-15T09:31:00.000Z
          startedAt: 2027-01-15T09:31:00.412Z
    TrainRequest:
      type: object
      required:
        - type
        - dataset
        - target
      properties:
        type:
          type: string
          enum:
            - train
        dataset:
          type: string
          minLength: 1
          maxLength: 200
          description: The id from `POST /datasets`.
        target:
          $ref: "#/components/schemas/Target"
        features:
          type: array
          items:
            type: string
          minItems: 1
          uniqueItems: true
          description: By default, every other column.
        task:
          $ref: "#/components/schemas/Task"
        method:
          type: string
          default: auto
          enum:
            - auto
            - bayesian-linear
            - gaussian-process
            - deep-ensemble
            - swag
            - multi-swag
            - svgd
            - hybrid-svgd
            - fhbi
            - bayes-by-backprop
            - gvi-bnn
            - bbvi
            - random-projection-bnn
            - student-t-bnn
            - horseshoe-bnn
            - scale-mixture-em
            - noisy-adam
            - vprop
            - hierarchical-noisy-adam
            - noisy-kfac
            - vifa
            - laplace
            - mc-dropout
            - multiplicative-noise
            - sghmc
            - nuts
            - adaptive-hmc
            - vep-pbp
            - variational-committee
            - bayesian-quantized-network
            - robust-dgp
            - async-eigenpro
            - joint-contrastive-vi
            - stick-breaking-semi-supervised
        options:
          $ref: "#/components/schemas/MethodOptions"
        network:
          $ref: "#/components/schemas/Network"
        likelihood:
          $ref: "#/components/schemas/Likelihood"
        split:
          $ref: "#/components/schemas/Split"
        calibrate:
          type: boolean
          default: true
          description: "`false` gives the raw posterior."
        placement:
          $ref: "#/components/schemas/Placement"
        seed:
          type: integer
          format: int64
          minimum: 0
          maximum: 4294967295
          description: One seed gives one result.
        name:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]*$
          maxLength: 100
          description: Letters, digits, dots, hyphens and underscores, starting with a letter or a digit.
        timeoutSeconds:
          type: number
          exclusiveMinimum: 0
          description: Fail the job when a run takes longer. At most the server's limit.
        requireGpu:
          type: boolean
          default: false
          description: Wait for a worker that computes on a real GPU.
        webhook:
          $ref: "#/components/schemas/Webhook"
      title: TrainRequest
      additionalProperties: false
      examples:
        - type: train
          dataset: dataset-0mjf3jx8b2n5e7wq0c4d
          target: price
          name: house-prices
    TrainResult:
      type: object
      required:
        - model
        - validation
        - insights
        - warnings
      properties:
        model:
          type: string
        name:
          type: string
        version:
          type: integer
        validation:
          $ref: "#/components/schemas/Validation"
        insights:
          $ref: "#/components/schemas/Insights"
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
      title: TrainResult
    UnetNetwork:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - unet
        inputShape:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1000000
          minItems: 1
          maxItems: 3
          description: "The shape of each array column or, with none, of all features in order: [length], [height, width] or
            [height, width, channels]. For `unet`, [length] or [length, channels]. When absent, the shape as it was
            uploaded."
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 8192
          minItems: 0
          maxItems: 16
          description: The dense layers before the output, where other features join. When absent, [64].
        activation:
          type: string
          enum:
            - silu
            - relu
            - tanh
          default: silu
          description: Follows each hidden layer.
        channels:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1024
          minItems: 1
          maxItems: 12
          description: The channels of each stage. When absent, from 16 to 64, and deeper on a large grid.
        kernelSize:
          type: integer
          minimum: 1
          maximum: 15
          description: The side of a filter, an odd number. When absent, 3 on an image and 5 on a series.
        normalization:
          $ref: "#/components/schemas/Normalization"
      title: UnetNetwork
      additionalProperties: false
      description: A one-dimensional U-Net, with `batch-norm` by default. It can predict a target for each place.
    VaeOptions:
      type: object
      properties:
        codeSize:
          type: integer
          minimum: 1
          maximum: 64
          description: The numbers in a row's code. When absent, it follows from the number of columns.
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 512
          minItems: 1
          maxItems: 4
          description: The widths of the encoder's hidden layers, which the decoder mirrors. When absent, two of 64, or of 128 for
            more than 16 columns.
        steps:
          type: integer
          minimum: 1
          maximum: 1000000
          description: The most updates. Training ends sooner once the held-out rows stop gaining.
          default: 20000
        batchSize:
          type: integer
          minimum: 8
          maximum: 1024
          description: Rows in each update.
          default: 64
        learningRate:
          type: number
          minimum: 0.000001
          maximum: 0.1
          description: Adam's first learning rate, which is cut when the held-out rows stop gaining.
          default: 0.003
        importanceDraws:
          type: integer
          minimum: 16
          maximum: 2048
          description: Draws of a row's code behind its log density and its reconstruction.
          default: 256
        boundDraws:
          type: integer
          minimum: 1
          maximum: 64
          description: Draws of a row's code in the bound that training climbs. 1 gives the plain evidence lower bound.
          default: 4
      title: VaeOptions
      additionalProperties: false
    Validation:
      type: object
      required:
        - rows
        - logLikelihood
        - intervals
        - calibrationCurve
        - constant
        - split
        - trainingRows
        - droppedRows
        - calibrated
        - importance
      properties:
        rows:
          type: integer
          description: How many rows were scored.
        logLikelihood:
          type: number
          description: "The log score: mean log predictive density, in nats. Summed over several targets."
        rmse:
          type: number
          description: Root mean squared error, over all targets.
        crps:
          type: number
          description: Continuous ranked probability score; lower is better.
        accuracy:
          type: number
        brier:
          type: number
          description: Squared error of the probabilities, summed over the classes.
        intervals:
          type: array
          items:
            $ref: "#/components/schemas/Coverage"
          description: At 50, 80, 90 and 95%.
        calibrationCurve:
          type: array
          items:
            $ref: "#/components/schemas/CalibrationPoint"
        constant:
          $ref: "#/components/schemas/ConstantScores"
        targets:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/TargetScores"
          description: With several targets, the scores of each.
        split:
          type: string
          enum:
            - cross-validation
            - hold-out
            - time
            - group
            - none
          description: "How the rows were held out. `none`: a model was pruned and scored on its own training rows."
        trainingRows:
          type: integer
          description: How many rows the final model learnt from.
        droppedRows:
          type: integer
          description: How many rows were left out for having no target.
        unlabelledRows:
          type: integer
          description: "For a semi-supervised method: the rows with no target that it learnt from too."
        calibrated:
          type: boolean
          description: Whether the answers, and these scores, are recalibrated.
        importance:
          type: array
          items:
            $ref: "#/components/schemas/Importance"
          description: Permutation importance, the largest first.
        modes:
          $ref: "#/components/schemas/ModeReports"
      title: Validation
    VarIdsOptions:
      type: object
      properties:
        discount:
          type: number
          minimum: 0
          maximum: 1
          description: What a reward is worth one step earlier. When absent, 0.95, or 1 with a `horizon`.
        horizon:
          type: integer
          minimum: 1
          maximum: 1000
          description: The steps of an episode, if it has a fixed end. The policy then depends on `step`.
        terminalStates:
          type: array
          items:
            type: string
          maxItems: 500
          description: Those after which nothing is earned. A state of several columns is their labels, joined by `|`.
        allowedActions:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
            minItems: 1
            uniqueItems: true
          description: For each state that does not allow every action, those that it does.
        priorCount:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The Dirichlet prior of each next state. When absent, 1 over the number of states.
        priorTransitions:
          type: array
          items:
            $ref: "#/components/schemas/PriorTransition"
          maxItems: 10000
          description: What is believed beforehand, added to `priorCount`.
        rewardMean:
          type: number
          minimum: -1000000000000000
          maximum: 1000000000000000
          description: The reward expected of an untried action. When absent, the mean so far.
        rewardScale:
          type: number
          minimum: 1e-15
          maximum: 1000000000000000
          description: How far a reward may lie from that. Larger explores more. When absent, half the range so far.
        rewardPriorCount:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: How many observed rewards `rewardMean` is worth.
          default: 1
        draws:
          type: integer
          minimum: 20
          maximum: 2000
          description: How many posterior draws the values and their intervals come from.
          default: 200
        bonusWeight:
          type: number
          minimum: 0
          maximum: 1000
          description: The reward, in units of `rewardScale`, for a bonus of 1 while exploring.
          default: 0.5
      title: VarIdsOptions
      additionalProperties: false
    VariationalCommitteeOptions:
      type: object
      properties:
        components:
          type: integer
          minimum: 1
          maximum: 16
          description: Gaussians in the mixture.
          default: 3
        restarts:
          type: integer
          minimum: 1
          maximum: 32
          description: Committees trained from different starts. That with the highest bound is kept.
          default: 1
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          minimum: 0.000001
          maximum: 1
          description: The peak of the learning rate, which warms up and then decays.
          default: 0.03
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
      title: VariationalCommitteeOptions
      additionalProperties: false
    VepPbpOptions:
      type: object
      properties:
        integration:
          type: string
          enum:
            - quadrature
            - bound
          default: quadrature
          description: How a row's sigmoid is averaged. `bound` is the paper's, and gives a posterior that is too narrow.
        sites:
          type: string
          enum:
            - ep
            - adf
          description: "`ep` takes back what a row gave before it is visited again, and holds two numbers for each row and weight.
            `adf` counts a row once in every pass. When absent, `ep` if that takes at most 128 MB."
        epochs:
          type: integer
          minimum: 1
          maximum: 10000
          description: Passes over the rows. When absent, 30 under `ep`, and 1 to 10 under `adf`.
        precisionScale:
          type: number
          minimum: 0.002
          maximum: 1000
          description: The scale of the half-normal prior on each weight's precision. Higher shrinks more. When absent, 0.1, or 1
            for a linear network and for `adf` with `quadrature`.
      title: VepPbpOptions
      additionalProperties: false
    VifaOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
        draws:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks drawn from the posterior, which the model keeps and answers with.
          default: 100
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        rank:
          type: integer
          minimum: 1
          maximum: 32
          description: Directions in which the weights can vary together.
          default: 3
        prior:
          allOf:
            - $ref: "#/components/schemas/GaussianPrior"
          description: The prior on the weights, for standardised inputs and targets.
          default:
            type: gaussian-fan-in
            scale: 2
        klWeight:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
          default: 1
        gradientDraws:
          type: integer
          minimum: 1
          maximum: 16
          description: Draws of the weights in each update.
          default: 2
        warmupFraction:
          type: number
          minimum: 0
          maximum: 1
          description: The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
          default: 0.5
        meanOnlyFraction:
          type: number
          minimum: 0
          maximum: 0.9
          description: The share of the updates in which the mean trains alone, before the covariance joins it. For large networks.
          default: 0
      title: VifaOptions
      additionalProperties: false
    VitNetwork:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - vit
        inputShape:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1000000
          minItems: 1
          maxItems: 3
          description: "The shape of each array column or, with none, of all features in order: [length], [height, width] or
            [height, width, channels]. For `unet`, [length] or [length, channels]. When absent, the shape as it was
            uploaded."
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 8192
          minItems: 0
          maxItems: 16
          description: The dense layers before the output, where other features join. When absent, [64].
        activation:
          type: string
          enum:
            - silu
            - relu
            - tanh
          default: silu
          description: Follows each hidden layer.
        patchSize:
          type: integer
          minimum: 1
          maximum: 4096
          description: The side of a patch. When absent, the least that makes at most 16 patches.
        tokenSize:
          type: integer
          minimum: 1
          maximum: 1024
          description: The numbers that stand for a patch. A multiple of `heads`.
          default: 48
        heads:
          type: integer
          minimum: 1
          maximum: 32
          description: Attention heads.
          default: 4
        blocks:
          type: integer
          minimum: 1
          maximum: 24
          description: Transformer blocks.
          default: 2
      title: VitNetwork
      additionalProperties: false
      description: A vision transformer.
    VpropOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
        draws:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks drawn from the posterior, which the model keeps and answers with.
          default: 100
        noiseStd:
          type: number
          exclusiveMinimum: 0
          description: Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
        klWeight:
          type: number
          minimum: 0.000001
          maximum: 1000000
          description: The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
          default: 1
        warmupFraction:
          type: number
          minimum: 0
          maximum: 1
          description: The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
          default: 0.6
        curvatureDecay:
          type: number
          minimum: 0.5
          maximum: 0.9999
          description: The share of the running curvature that an update keeps. When absent, it covers the last tenth of the
            updates so far.
        extraDamping:
          type: number
          minimum: 0
          maximum: 1000000
          description: Added to the curvature in a step, and not in the posterior.
          default: 0.01
        curvature:
          type: string
          enum:
            - sampled
            - per-example
            - gradient-magnitude
          default: sampled
          description: "What is squared to estimate the curvature: the gradient for targets drawn from the network, each row's own
            gradient (plain dense layers only), or the batch's, which is sound only for a `batchSize` of 1."
        precondition:
          type: string
          enum:
            - natural
            - sqrt
          default: sqrt
          description: Whether a step is divided by the curvature or by its root. Both aim at the same posterior.
        prior:
          allOf:
            - $ref: "#/components/schemas/GaussianPrior"
          description: The prior on the weights, for standardised inputs and targets.
          default:
            type: gaussian-fan-in
            scale: 2
      title: VpropOptions
      additionalProperties: false
    Webhook:
      type: object
      required:
        - url
      properties:
        url:
          type: string
          maxLength: 2000
          description: Gets a POST when the job ends.
        secret:
          type: string
          maxLength: 200
          writeOnly: true
          description: "Required: `whsec_` and then 24 to 64 random bytes in base64. It is never sent back."
      title: Webhook
      additionalProperties: false
      description: Signed as the Standard Webhooks specification says.
    WebhookEvent:
      type: object
      required:
        - type
        - timestamp
        - data
      properties:
        type:
          type: string
          description: "`job.succeeded`, `job.failed` or `job.canceled`."
        timestamp:
          type: string
          format: date-time
        data:
          $ref: "#/components/schemas/JobSummary"
      title: WebhookEvent
    Worker:
      type: object
      required:
        - id
        - pool
        - pid
        - queue
        - state
        - memoryBytes
        - startedAt
      properties:
        id:
          type: string
        pool:
          type: string
        pid:
          type: integer
        queue:
          type: string
          enum:
            - jobs
            - gpu-jobs
            - predictions
        state:
          type: string
          enum:
            - starting
            - idle
            - busy
        device:
          type: string
        runtime:
          type: string
        gpu:
          type: boolean
          description: Whether its device computes on a real GPU.
        memoryBytes:
          type: integer
          format: int64
        startedAt:
          type: string
          format: date-time
      title: Worker
      description: A process that computes.
    WorkerList:
      type: object
      required:
        - items
        - pools
        - queues
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Worker"
        pools:
          type: array
          items:
            $ref: "#/components/schemas/Pool"
        queues:
          type: array
          items:
            $ref: "#/components/schemas/QueueDepth"
      title: WorkerList
    WorthTrying:
      type: object
      required:
        - state
        - action
        - visits
        - bonus
      properties:
        state:
          type: string
        action:
          type: string
        visits:
          type: integer
          description: How often the action was taken in this state.
        bonus:
          type: number
          description: How much there is to learn of its next state, from 0 to 1.
      title: WorthTrying
paths:
  /openapi.json:
    get:
      operationId: getOpenApi
      summary: Read this document
      tags:
        - operations
      security: []
      responses:
        "200":
          description: The OpenAPI document.
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: true
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /metrics:
    get:
      operationId: getMetrics
      summary: Read the metrics in the Prometheus format
      tags:
        - operations
      responses:
        "200":
          description: The metrics.
          content:
            text/plain:
              schema:
                type: string
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /datasets:
    post:
      operationId: uploadDataset
      summary: Upload a table
      tags:
        - datasets
      description: CSV, TSV, JSON rows, JSON Lines, xlsx or Parquet, plain or gzipped. The bytes decide, not the content type.
        The parameters are needed only where a file is ambiguous.
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required:
                - file
              properties:
                file:
                  type: string
                  format: binary
          application/octet-stream:
            schema:
              type: string
              format: binary
      parameters:
        - schema:
            type: string
            maxLength: 200
          in: query
          name: name
          required: false
          description: A label for the dataset.
        - schema:
            type: string
          in: query
          name: encoding
          required: false
          description: The encoding of a text file, such as utf-8, windows-1250 or shift_jis.
        - schema:
            type: string
            enum:
              - comma
              - semicolon
              - tab
              - pipe
              - space
              - none
          in: query
          name: delimiter
          required: false
          description: What separates the cells of a line. With none, each line is one cell.
        - schema:
            type: string
            enum:
              - double
              - single
              - none
          in: query
          name: quote
          required: false
          description: The quotation mark that may enclose a cell.
        - schema:
            type: string
          in: query
          name: sheet
          required: false
          description: The name of a sheet in a workbook, or its number from 1.
        - schema:
            type: boolean
          in: query
          name: header
          required: false
          description: Whether the first row of the table names the columns.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: skipRows
          required: false
          description: How many lines, blank ones included, stand above the table.
        - schema:
            type: integer
            minimum: 0
            maximum: 100
          in: query
          name: footerRows
          required: false
          description: How many rows at the end, not counting blank ones, are notes or totals. 0 keeps every row.
        - schema:
            type: string
            enum:
              - point
              - comma
          in: query
          name: decimal
          required: false
          description: Whether 1.234 or 1,234 is a little over one.
        - schema:
            type: string
            enum:
              - ymd
              - dmy
              - mdy
          in: query
          name: dateOrder
          required: false
          description: The order of year, month and day in a date such as 01/02/03.
        - schema:
            type: array
            items:
              type: string
            maxItems: 200
          in: query
          name: missing
          required: false
          description: A further spelling of a missing value, such as -999. May be repeated.
        - schema:
            type: array
            items:
              type: string
            maxItems: 200
          in: query
          name: keep
          required: false
          description: A value, such as NA, that is not to be read as missing. May be repeated.
        - schema:
            type: array
            items:
              type: string
            maxItems: 200
          in: query
          name: columnType
          required: false
          description: A column and its type (number, category, boolean, date, text or array), such as zip:category. May be
            repeated.
      responses:
        "201":
          description: The dataset.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Dataset"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: listDatasets
      summary: List datasets
      tags:
        - datasets
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
          in: query
          name: limit
          required: false
        - schema:
            type: string
            maxLength: 200
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            type: string
            maxLength: 200
          in: query
          name: name
          required: false
          description: A label for the dataset.
      responses:
        "200":
          description: A page of datasets.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DatasetPage"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /datasets/{id}:
    get:
      operationId: getDataset
      summary: Describe a dataset
      tags:
        - datasets
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a dataset.
      responses:
        "200":
          description: The dataset.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Dataset"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteDataset
      summary: Delete a dataset
      tags:
        - datasets
      description: Models that learnt from it stay. While an unfinished job needs it, the answer is 409.
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a dataset.
      responses:
        "204":
          description: Deleted.
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /datasets/{id}/rows:
    get:
      operationId: listRows
      summary: Read a dataset's rows
      tags:
        - datasets
      description: Each page is read from the start of the dataset, so later pages of a large one take longer.
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
          in: query
          name: limit
          required: false
        - schema:
            type: string
            pattern: ^[0-9]{1,15}$
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            type: integer
            minimum: 1
            maximum: 1000000000
            default: 1
          in: query
          name: every
          required: false
          description: Takes one row in this many, from the first.
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a dataset.
      responses:
        "200":
          description: A page of rows.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RowPage"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs:
    post:
      operationId: createJob
      summary: Start a job
      tags:
        - jobs
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/JobRequest"
      parameters:
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` holds the answer until the job ends, for at most N seconds."
        - schema:
            type: string
          in: header
          name: idempotency-key
          required: false
          description: The same request with the same key gives the same job, for 30 days.
      responses:
        "200":
          description: The job, which ended within the wait.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "202":
          description: The job, accepted and stored.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: listJobs
      summary: List jobs
      tags:
        - jobs
      description: A listed job lacks `request.data`, `request.transitions` and `result.curve`, which can be large.
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
          in: query
          name: limit
          required: false
        - schema:
            type: string
            maxLength: 200
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            $ref: "#/components/schemas/JobStatus"
          in: query
          name: status
          required: false
        - schema:
            $ref: "#/components/schemas/JobType"
          in: query
          name: type
          required: false
        - schema:
            type: string
          in: query
          name: dataset
          required: false
          description: Only the jobs on this dataset.
      responses:
        "200":
          description: A page of jobs.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobPage"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs/{id}:
    get:
      operationId: getJob
      summary: Read a job
      tags:
        - jobs
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a job.
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` holds the answer until the job ends, for at most N seconds."
        - schema:
            type: string
          in: header
          name: if-none-match
          required: false
          description: The `ETag` of an earlier answer.
      responses:
        "200":
          description: The job.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "304":
          description: The job has not changed.
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteJob
      summary: Delete a job and its artifacts
      tags:
        - jobs
      description: Its model stays. Until the job has ended, and any that reads its draws, the answer is 409.
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a job.
      responses:
        "204":
          description: Deleted.
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs/{id}/cancel:
    post:
      operationId: cancelJob
      summary: Cancel a job
      tags:
        - jobs
      description: A job that has ended already stays as it is.
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a job.
      responses:
        "200":
          description: The job in its end state.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs/{id}/events:
    get:
      operationId: streamJobEvents
      summary: Follow a job's progress
      tags:
        - jobs
      description: "Server-sent events: `progress` carries a JobState, and the last event, `end`, the whole Job."
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a job.
        - schema:
            type: string
          in: header
          name: last-event-id
          required: false
          description: Resume after this event.
      responses:
        "200":
          description: The events.
          content:
            text/event-stream:
              schema:
                type: string
        "204":
          description: The client has had the last event.
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs/{id}/artifacts/{name}:
    get:
      operationId: downloadArtifact
      summary: Download a result file
      tags:
        - jobs
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a job.
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: A name from `result.artifacts`.
      responses:
        "200":
          description: The file.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/jsonl:
              schema:
                type: string
                format: binary
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /predict:
    post:
      operationId: predict
      summary: Predict rows, with intervals
      tags:
        - predictions
      description: If no worker answers in time, the answer is 503 with `Retry-After`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PredictRequest"
            example:
              model: house-prices
              rows:
                - area: 80
                  town: Bath
              level: 0.9
      responses:
        "200":
          description: An answer for each row.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PredictResponse"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v2:
    get:
      operationId: getServerMetadata
      summary: Describe the server
      tags:
        - open-inference
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ServerMetadata"
        "400":
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
        default:
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
  /v2/health/live:
    get:
      operationId: checkServerLive
      summary: Ask whether the process is up
      tags:
        - open-inference
      security: []
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ServerLive"
        "400":
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
        default:
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
  /v2/health/ready:
    get:
      operationId: checkServerReady
      summary: Ask whether it can serve
      tags:
        - open-inference
      security: []
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ServerReady"
        "400":
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
        default:
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
  /v2/models/{id}:
    get:
      operationId: getModelMetadata
      summary: Describe inputs and outputs
      tags:
        - open-inference
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: An id, a name for its newest version, or `name@version`.
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ModelMetadata"
        "400":
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
        default:
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
  /v2/models/{id}/ready:
    get:
      operationId: checkModelReady
      summary: Ask whether a model exists
      tags:
        - open-inference
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: An id, a name for its newest version, or `name@version`.
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ModelReady"
        "400":
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
        default:
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
  /v2/models/{id}/infer:
    post:
      operationId: inferModel
      summary: Predict rows that are given as tensors
      tags:
        - open-inference
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/InferenceRequest"
            example:
              inputs:
                - name: area
                  datatype: FP64
                  shape:
                    - 2
                  data:
                    - 80
                    - 120
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: An id, a name for its newest version, or `name@version`.
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceResponse"
        "400":
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
        default:
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
  /v2/models/{id}/versions/{version}:
    get:
      operationId: getModelVersionMetadata
      summary: Describe inputs and outputs
      tags:
        - open-inference
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The name of a model.
        - schema:
            type: string
          in: path
          name: version
          required: true
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ModelMetadata"
        "400":
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
        default:
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
  /v2/models/{id}/versions/{version}/ready:
    get:
      operationId: checkModelVersionReady
      summary: Ask whether a model exists
      tags:
        - open-inference
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The name of a model.
        - schema:
            type: string
          in: path
          name: version
          required: true
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ModelReady"
        "400":
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
        default:
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
  /v2/models/{id}/versions/{version}/infer:
    post:
      operationId: inferModelVersion
      summary: Predict rows that are given as tensors
      tags:
        - open-inference
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/InferenceRequest"
            example:
              inputs:
                - name: area
                  datatype: FP64
                  shape:
                    - 2
                  data:
                    - 80
                    - 120
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The name of a model.
        - schema:
            type: string
          in: path
          name: version
          required: true
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceResponse"
        "400":
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
        default:
          description: The cause and its remedy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InferenceError"
  /models:
    get:
      operationId: listModels
      summary: List models
      tags:
        - models
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
          in: query
          name: limit
          required: false
        - schema:
            type: string
            maxLength: 200
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            type: string
          in: query
          name: name
          required: false
          description: Only the versions of this name.
        - schema:
            type: string
          in: query
          name: dataset
          required: false
          description: Only those that learnt from this dataset.
        - schema:
            type: string
          in: query
          name: method
          required: false
        - schema:
            $ref: "#/components/schemas/ModelTask"
          in: query
          name: task
          required: false
          description: What a model answers. The first two come from `train`, `density` from `fit`, and the others from the job of
            their name.
      responses:
        "200":
          description: A page of models.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ModelPage"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /models/{id}:
    get:
      operationId: getModel
      summary: Describe a model
      tags:
        - models
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: An id, a name for its newest version, or `name@version`.
      responses:
        "200":
          description: The model, with its reports.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Model"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteModel
      summary: Delete a model
      tags:
        - models
      description: Its name then means the newest version left. While an unfinished job needs it, the answer is 409.
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: An id, a name for its newest version, or `name@version`.
      responses:
        "204":
          description: Deleted.
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /models/{id}/onnx:
    get:
      operationId: exportModel
      summary: Download a network model as ONNX
      tags:
        - models
      description: The file goes from raw cells to the means or probabilities of `/predict`, in standard operators. A worker
        makes it at the first request; if none answers in time, the answer is 503 with `Retry-After`.
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: An id, a name for its newest version, or `name@version`.
      responses:
        "200":
          description: The file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /models/{id}/packed:
    get:
      operationId: exportPackedWeights
      summary: Download a quantized network at 1 or 2 bits a weight
      tags:
        - models
      description: A safetensors file, whose metadata describes the layers, the features and the outputs. A worker makes it at
        the first request; if none answers in time, the answer is 503 with `Retry-After`.
      parameters:
        - schema:
            type: string
            enum:
              - sample
              - map
            default: map
          in: query
          name: mode
          required: false
          description: The drawn networks, or the most probable one.
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: An id, a name for its newest version, or `name@version`.
      responses:
        "200":
          description: The file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /methods:
    get:
      operationId: listMethods
      summary: List the methods and their options
      tags:
        - models
      responses:
        "200":
          description: Every method.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MethodList"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /keys:
    post:
      operationId: createKey
      summary: Make an API key for a project
      tags:
        - keys
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/KeyRequest"
            example:
              project: pricing
              name: nightly-batch
      responses:
        "201":
          description: The key, with its secret.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NewApiKey"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: listKeys
      summary: List API keys
      tags:
        - keys
      responses:
        "200":
          description: Every key, without its secret.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ApiKeyList"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /keys/{id}:
    delete:
      operationId: revokeKey
      summary: Revoke an API key
      tags:
        - keys
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a key.
      responses:
        "204":
          description: Revoked. What its project stored stays.
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /workers:
    get:
      operationId: listWorkers
      summary: List workers, their pools and the queues
      tags:
        - operations
      responses:
        "200":
          description: What runs now. With no work, there may be no workers.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WorkerList"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /health/live:
    get:
      operationId: checkLive
      summary: Ask whether the process is up
      tags:
        - operations
      security: []
      responses:
        "200":
          description: It is.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Health"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /health/ready:
    get:
      operationId: checkReady
      summary: Ask whether Redis and the store answer
      tags:
        - operations
      security: []
      responses:
        "200":
          description: It is.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Health"
        "400":
          description: The request is malformed.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: Any other error. Its `type` says which.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
servers:
  - url: /
security:
  - apiKey: []
  - {}
tags:
  - name: datasets
    description: Uploaded tables.
  - name: jobs
    description: Training, and predictions or scores for a whole dataset.
  - name: predictions
    description: Answers with intervals, at once.
  - name: models
    description: What training made, and the methods that it can use.
  - name: open-inference
    description: The Open Inference Protocol, for clients of KServe and Triton.
  - name: keys
    description: API keys, for the holder of the admin key.
  - name: operations
    description: Health, workers and metrics.
webhooks:
  jobEnded:
    post:
      operationId: onJobEnded
      tags:
        - jobs
      summary: A job that named a `webhook` has ended
      security: []
      parameters:
        - name: webhook-id
          in: header
          required: true
          schema:
            type: string
        - name: webhook-timestamp
          in: header
          required: true
          schema:
            type: string
        - name: webhook-signature
          in: header
          required: true
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/WebhookEvent"
      responses:
        "410":
          description: Not to be tried again.
        2XX:
          description: Delivered.
